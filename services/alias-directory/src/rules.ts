import { directoryCopy, radiosCopy } from '#libs/local-copies';
import type { Service } from '#libs/operations';
import { exercise, exerciseOperations } from './exercises/exercises';
import { directory, loadRegion } from './load-region/load-region';
import { aliasHistory } from './look-up/alias-history';
import { lookUps } from './look-up/look-up';

export const aliasDirectory: Service = {
  name: 'alias-directory',
  learnsFrom: [],
  aggregates: [directory, exercise],
  projections: [directoryCopy, radiosCopy, aliasHistory],
  reactions: [],
  operations: [loadRegion, ...lookUps, ...exerciseOperations],
};

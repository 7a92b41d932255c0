import { directoryCopy, listsCopy, radiosCopy } from '#libs/local-copies';
import type { Service } from '#libs/operations';
import { exercise, exerciseOperations } from './exercises/exercises';
import { importList, listStreams, previewList } from './import-list/import-list';
import { directory, loadRegion } from './load-region/load-region';
import { aliasHistory } from './look-up/alias-history';
import { listHistory } from './look-up/list-history';
import { lookUps } from './look-up/look-up';
import { listQueries } from './look-up/read-lists';

export const aliasDirectory: Service = {
  name: 'alias-directory',
  learnsFrom: [],
  aggregates: [directory, exercise, listStreams],
  projections: [directoryCopy, radiosCopy, aliasHistory, listsCopy, listHistory],
  reactions: [],
  operations: [
    loadRegion,
    previewList,
    importList,
    ...listQueries,
    ...lookUps,
    ...exerciseOperations,
  ],
};

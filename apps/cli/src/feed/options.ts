import type { FeedFormat } from '#libs/radio-formats';
import type { ConnectionOptions } from '../connection';
import { printable } from '../entry-text';

export interface FeedOptions extends ConnectionOptions {
  ecc?: string;
  system?: string;
  only?: string;
  format?: FeedFormat;
  follow?: boolean;
  fromEnd?: boolean;
  quietAfter: number;
  wait?: boolean;
  dryRun?: boolean;
  json?: boolean;
}

export const warn = (message: string): void => console.error(printable(message));

import { HttpApi } from '#libs/api-client';
import { everyItem, type FeedView, routes } from '#libs/contracts';
import { connect, type ConnectionOptions } from '../connection';
import { printable } from '../entry-text';
import { Courier } from '../feed/courier';
import { warn } from '../feed/options';
import { finish, patienceOf } from './feed';

type Options = ConnectionOptions & { json?: boolean };

interface AddOptions extends Options {
  name?: string;
  ecc?: string;
  system?: string;
  silentAfter?: number;
}

const apiOf = (options: Options) => new HttpApi(connect(options));

function lineOf({ id, status, ecc, system, lastHeardAt, trouble }: FeedView): string {
  const heard = lastHeardAt ? `last heard ${lastHeardAt}` : 'never heard';
  const parts = [id.padEnd(24), status.padEnd(7), `${ecc} on ${system},`, heard];
  return printable(parts.join(' ') + (trouble ? `: ${trouble}` : ''));
}

/** The key alone goes to standard output, so that a script can keep it. */
function showKey(feed: FeedView & { key?: string }, { json }: Options): number {
  if (feed.key === undefined) {
    warn(`The answer with the key was lost. Run \`signal1 feeds replace-key ${feed.id}\`.`);
    return 1;
  }
  console.log(json ? JSON.stringify(feed) : feed.key);
  warn('This key is not shown again. Give it to the feed as SIGNAL1_TOKEN.');
  warn(
    `${feed.ecc} is alerted whenever ${feed.id} has sent no heartbeat for ${feed.silentAfter} s.`,
  );
  return 0;
}

export async function add(id: string, options: AddOptions): Promise<number> {
  const { name, ecc, system, silentAfter } = options;
  const input = { id, name, ecc, system, silentAfter };
  return showKey(await apiOf(options).call(routes.addFeed, { input }), options);
}

export async function replaceKey(id: string, options: Options): Promise<number> {
  return showKey(await apiOf(options).call(routes.replaceFeedKey, { id }), options);
}

export async function revoke(id: string, options: Options): Promise<number> {
  const feed = await apiOf(options).call(routes.revokeFeed, { id });
  console.log(options.json ? JSON.stringify(feed) : lineOf(feed));
  return 0;
}

export async function list(options: Options): Promise<number> {
  const api = apiOf(options);
  const feeds = await everyItem((cursor) => api.call(routes.listFeeds, { input: { cursor } }));
  for (const feed of feeds) console.log(options.json ? JSON.stringify(feed) : lineOf(feed));
  if (feeds.length === 0) warn('There are no feeds. `signal1 feeds add` makes one.');
  return 0;
}

export const flush = (options: Options & { wait?: boolean }): Promise<number> =>
  finish(new Courier(options), patienceOf(options));

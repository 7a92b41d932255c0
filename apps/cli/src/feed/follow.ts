import { hostname } from 'node:os';
import { dirname, join, resolve, sep } from 'node:path';
import { feedIdIn } from '#libs/contracts';
import { LiveFeed } from '#libs/radio-formats';
import type { Courier } from './courier';
import { Desk } from './desk';
import { digest } from './disk';
import { FileSource } from './file-source';
import { beat, nagger } from './heartbeat';
import { type FeedOptions, warn } from './options';
import { stateFolder } from './outbox';
import { print } from './parcel';
import type { Source, Wiring } from './source';
import { streamSource } from './stream-source';

const CHECK_MS = 1000;

export const isBroker = (from: string): boolean => /^mqtts?:\/\//.test(from);
export const isStandardInput = (from: string): boolean => from === '-' || from === '/dev/stdin';

async function open(from: string, options: FeedOptions, wiring: Wiring, courier?: Courier) {
  const state = stateFolder(options);
  if (isStandardInput(from)) return streamSource(process.stdin, wiring);
  // Two feeders may divide one source's systems between them, and each needs its own place in it.
  const nameOf = (source: string) => digest([hostname(), state, source, options.only].join(' '));
  if (isBroker(from)) {
    const { mqttSource } = await import('./mqtt-source.js');
    return mqttSource(from, courier && nameOf(from), wiring);
  }
  const path = resolve(from);
  const following = {
    progressFile: courier && join(state, `place-${digest([path, options.only].join(' '))}.json`),
    fromEnd: options.fromEnd,
    ignore: dirname(dirname(state)) + sep,
    isSafe: () => courier?.outbox.isAllOnDisk ?? true,
  };
  return new FileSource(path, following, wiring);
}

/** Follows a source until it ends or a signal comes. With no courier, it only prints. */
export async function follow(from: string, options: FeedOptions, courier?: Courier): Promise<void> {
  const desk = new Desk(options, (parcels) => {
    if (courier) courier.take(parcels);
    else for (const parcel of parcels) print(parcel, options);
  });
  let heardAt = performance.now();
  const heard = () => (heardAt = performance.now());
  const source: Source = await open(
    from,
    options,
    { feed: new LiveFeed(options.format), desk, heard },
    courier,
  );
  const { quietAfter } = options;
  const isQuiet = () => quietAfter > 0 && performance.now() - heardAt > quietAfter * 1000;
  const trouble = () =>
    source.trouble() ??
    (isQuiet() ? `its receiver has written nothing for ${quietAfter} s` : undefined);

  const stopping = new AbortController();
  const stop = () => stopping.abort();
  process.once('SIGINT', stop).once('SIGTERM', stop).once('disconnect', stop);
  const nag = nagger('The feed can hear its receiver again.');
  const watch = setInterval(() => {
    const why = trouble();
    nag(why && `THE FEED IS DEAF: ${why}`);
  }, CHECK_MS);

  const hasKey = feedIdIn(options.token?.trim() ?? '') !== undefined;
  if (courier && !hasKey && (options.follow || isBroker(from))) {
    warn(
      'With no feed key there is no heartbeat: nobody is told if this stops. See `signal1 feeds add`.',
    );
  }
  try {
    await Promise.all([
      source.run(stopping.signal).finally(stop),
      courier?.run(stopping.signal),
      courier && hasKey && beat(options, trouble, stopping.signal),
    ]);
  } finally {
    clearInterval(watch);
    process.off('SIGINT', stop).off('SIGTERM', stop).off('disconnect', stop);
  }
}

import { readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Problem } from '#libs/contracts';
import { formatFault, InputError, readText } from '#libs/input';
import { MAX_LOG_BYTES, readFeed, type Reading } from '#libs/radio-formats';
import { connect } from '../connection';
import { Courier } from '../feed/courier';
import { follow, isBroker, isStandardInput } from '../feed/follow';
import { isFeedFile } from '../feed/listing';
import { wantedBy } from '../feed/only';
import { type FeedOptions, warn } from '../feed/options';
import { parcelOf, print } from '../feed/parcel';

const PATIENCE_MS = 10_000;

function readFile(file: string, { format, dryRun }: FeedOptions): Reading {
  const text = readText(file, { maxBytes: MAX_LOG_BYTES });
  // A press with no time is known by its file, which is another file once it has been written again.
  const salt = dryRun ? '' : `${resolve(file)}/${statSync(file).mtimeMs}`;
  return readFeed(text, { file, salt }, format);
}

/** In a folder, a file that is no feed is a fault like a bad row. */
function read(path: string, options: FeedOptions): Reading[] {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return [readFile(path, options)];
  const names = readdirSync(path, { recursive: true, encoding: 'utf8' }).filter(isFeedFile);
  return names.sort().map((name) => {
    try {
      return readFile(join(path, name), options);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { alarms: [], faults: error.faults, rows: 0 };
    }
  });
}

/** A mistake in the command stops it now. A platform that is down does not. */
function courierFor(options: FeedOptions): Courier {
  try {
    connect(options);
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
  }
  return new Courier(options);
}

export async function finish(courier: Courier, patienceMs: number): Promise<number> {
  if (await courier.finish(patienceMs)) return 0;
  warn('The next `signal1 feed` or `signal1 feeds flush` delivers them, and doubles none.');
  return 1;
}

export const patienceOf = ({ wait }: { wait?: boolean }): number => (wait ? Infinity : PATIENCE_MS);

export async function feed(from: string, options: FeedOptions): Promise<number> {
  const courier = options.dryRun ? undefined : courierFor(options);
  if (options.follow || isBroker(from) || isStandardInput(from)) {
    await follow(from, options, courier);
    return courier ? finish(courier, isStandardInput(from) ? patienceOf(options) : 0) : 0;
  }

  const readings = read(from, options);
  const faults = readings.flatMap((each) => each.faults);
  const alarms = readings.flatMap((each) => each.alarms).filter(wantedBy(options));
  for (const fault of faults) console.error(formatFault(fault));
  const parcels = alarms.map((alarm) => parcelOf(alarm, options));
  if (courier) courier.take(parcels);
  else for (const parcel of parcels) print(parcel, options);

  const status = courier ? await finish(courier, patienceOf(options)) : 0;
  const rows = readings.reduce((sum, each) => sum + each.rows, 0);
  if (!options.json)
    console.log(`rows: ${rows}, alarms: ${alarms.length}, faults: ${faults.length}`);
  return status;
}

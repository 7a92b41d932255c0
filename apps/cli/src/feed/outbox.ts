import { existsSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { subjectOfToken } from '#libs/api-client';
import { feedIdIn } from '#libs/contracts';
import type { ConnectionOptions } from '../connection';
import { Installation } from '../installation';
import { digest, isGone, reasonOf, writeDurably } from './disk';
import { warn } from './options';
import { type Parcel, parcel } from './parcel';

/**
 * One folder for each platform and sender, so that an alarm never goes to another platform or under
 * another's name. A replaced key or a renewed token finds the same folder.
 */
export function stateFolder({ against, token = '', data }: ConnectionOptions): string {
  const bearer = token.trim();
  const sender = bearer && (feedIdIn(bearer) ?? subjectOfToken(bearer) ?? 'unknown');
  const platform = bearer && against ? new URL(against).origin : 'local';
  return new Installation(data).path('feeds', digest(`${platform} ${sender}`));
}

const namesIn = (folder: string): string[] =>
  existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith('.json')) : [];

export interface Kept {
  name: string;
  parcel: Parcel;
}

/** Alarms not yet delivered, a file each, named in order. Feeders may share one without a lock. */
export class Outbox {
  readonly folder: string;
  /** What the disk would not take. It is delivered all the same, if this process lives. */
  private readonly unsaved = new Map<string, Parcel>();
  private lastNumber = 0;

  constructor(state: string) {
    this.folder = join(state, 'outbox');
  }

  get isAllOnDisk(): boolean {
    return this.unsaved.size === 0;
  }

  add(parcels: Parcel[]): void {
    if (parcels.length === 0) return;
    this.lastNumber = Math.max(this.lastNumber, parseInt(this.names().at(-1) ?? '0') || 0);
    for (const each of parcels) {
      const name = `${String(++this.lastNumber).padStart(12, '0')}-${process.pid}.json`;
      try {
        writeDurably(join(this.folder, name), JSON.stringify(each));
      } catch (error) {
        this.unsaved.set(name, each);
        warn(`ALARM NOT KEPT ON DISK (${reasonOf(error)}), ${each.label}`);
      }
    }
  }

  /** Oldest first. */
  waiting(): Kept[] {
    return this.names().flatMap((name) => {
      const found = this.unsaved.get(name) ?? this.read(name);
      return found ? [{ name, parcel: found }] : [];
    });
  }

  remove({ name }: Kept): void {
    if (!this.unsaved.delete(name)) rmSync(join(this.folder, name), { force: true });
  }

  /** Other outboxes in this data folder that hold alarms, which this feeder will not deliver. */
  others(): string[] {
    const root = dirname(dirname(this.folder));
    try {
      return readdirSync(root)
        .map((name) => join(root, name, 'outbox'))
        .filter((folder) => folder !== this.folder && namesIn(folder).length > 0);
    } catch {
      return [];
    }
  }

  private names(): string[] {
    const names = [...this.unsaved.keys()];
    try {
      names.push(...namesIn(this.folder));
    } catch (error) {
      warn(`Cannot list the alarms kept in ${this.folder} (${reasonOf(error)})`);
    }
    return names.sort();
  }

  private read(name: string): Parcel | undefined {
    const path = join(this.folder, name);
    try {
      return parcel.parse(JSON.parse(readFileSync(path, 'utf8')));
    } catch (error) {
      if (isGone(error)) return undefined;
      warn(`ALARM NOT DELIVERED: ${path} cannot be read, and is set aside as ${name}.damaged`);
      renameSync(path, `${path}.damaged`);
      return undefined;
    }
  }
}

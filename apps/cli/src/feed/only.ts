import type { RadioAlarm } from '#libs/radio-formats';
import { type FeedOptions, warn } from './options';

const fold = (name: string) => name.trim().toLowerCase();

/** The test for `--only`. A misspelt name would drop every alarm, so each skipped system is named. */
export function wantedBy({ only }: Pick<FeedOptions, 'only'>, tell = warn) {
  const wanted = new Set((only ?? '').split(',').map(fold).filter(Boolean));
  const skipped = new Set<string>();
  return ({ system }: Pick<RadioAlarm, 'system'>): boolean => {
    // A system's name is the decoder's own, and a report that has none may be of any.
    if (wanted.size === 0 || !system || wanted.has(fold(system))) return true;
    if (!skipped.has(fold(system)))
      tell(`ALARMS SKIPPED: system "${system}" has an emergency, but is not in --only ${only}`);
    skipped.add(fold(system));
    return false;
  };
}

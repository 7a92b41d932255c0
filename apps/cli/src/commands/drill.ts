import { readDrills, type Result, runInRealTime, runOnVirtualClock } from '#libs/drill';
import { formatFault } from '#libs/input';
import { allRules } from '../all-rules';
import { connect, type ConnectionOptions } from '../connection';
import { entryText, printable } from '../entry-text';

export interface DrillOptions extends ConnectionOptions {
  json?: boolean;
  quiet?: boolean;
}

function print({ drill, timeline, failures }: Result, options: DrillOptions, isOneOfMany: boolean) {
  const heading = printable(`${drill.name} (${drill.source.file})`);
  // With --json, standard output is the timeline alone.
  const say = options.json ? console.error : console.log;
  if (options.json) {
    const tag = isOneOfMany ? { drill: drill.source.file } : {};
    for (const entry of timeline) console.log(JSON.stringify({ ...entry, ...tag }));
    if (failures.length === 0) return;
  } else if (!options.quiet || failures.length > 0) {
    say(`\n${heading}`);
    for (const entry of timeline) say(`${entry.at.toFixed(1).padStart(8)}  ${entryText(entry)}`);
  }
  const checks = drill.expect.length + drill.never.length;
  say(`${failures.length > 0 ? 'FAIL' : checks > 0 ? 'PASS' : 'RAN '} ${heading}`);
  for (const failure of failures) say(`     ${formatFault(failure)}`);
}

export async function drill(paths: string[], options: DrillOptions): Promise<number> {
  const drills = readDrills(paths);
  const runnable = drills.filter((each) => each.live || !options.against);
  let failed = 0;
  const report = (result: Result) => {
    if (result.failures.length > 0) failed += 1;
    print(result, options, drills.length > 1);
  };

  const say = options.json ? console.error : console.log;
  for (const each of drills.filter((it) => !runnable.includes(it))) {
    say(printable(`NOT RUN ${each.name} (${each.source.file}): it is marked live: false`));
  }
  if (options.against) await runInRealTime(runnable, connect(options), report);
  else for (const each of runnable) report(await runOnVirtualClock(each, allRules));

  const notRun =
    drills.length > runnable.length ? `, ${drills.length - runnable.length} not run` : '';
  if (!options.json) say(`\n${runnable.length - failed} held, ${failed} failed${notRun}`);
  return failed > 0 ? 1 : 0;
}

import type { Evidence } from '../evidence';
import { byActivation, type Case } from './cases';

export function* rebuilt(cases: Case[], { rebuild, timelines: { before, after } }: Evidence) {
  if (rebuild.status !== 0 || !rebuild.tablesReplaced)
    yield { detail: `there was no rebuild: ${rebuild.output}` };
  const owners = byActivation(cases);
  const expected = [...owners.keys()].map((id) => `activation/${id}`);
  for (const name of new Set([...expected, ...Object.keys(before), ...Object.keys(after)])) {
    const alarm = owners.get(name.replace('activation/', ''))?.key;
    if (before[name] !== after[name]) yield { alarm, detail: `${name} differs from its rebuild` };
    else if (!before[name]) yield { alarm, detail: `${name} has no timeline` };
  }
}

export function* logVerifies(_: Case[], { verdict }: Evidence) {
  if (verdict.verified) return;
  yield { detail: verdict.findings.map(({ detail }) => detail).join('; ') };
}

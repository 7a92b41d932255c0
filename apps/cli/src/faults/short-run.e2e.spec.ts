import { shortPlan } from './testing/plans';
import { runFaults } from './testing/run';
import { seedOr } from './testing/settings';

it('keeps every promise through a short run of every kind of fault', async () => {
  const seed = seedOr(1);
  const scenes = shortPlan(seed);
  const run = { seed, scenes, alarms: 80, perSecond: 2, calmMs: 300, patienceMs: 30_000 };
  const { evidence, findings } = await runFaults(run);
  expect(findings.slice(0, 20)).toEqual([]);
  expect(evidence.faults).toHaveLength(scenes.flat().length);
  expect(evidence.alarms.length).toBeGreaterThanOrEqual(run.alarms);
}, 400_000);

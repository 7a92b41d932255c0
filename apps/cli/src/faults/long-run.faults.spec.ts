import { killsAConsumer } from './testing/checks/outages';
import { longPlan } from './testing/plans';
import { runFaults } from './testing/run';
import { seedOr, setting } from './testing/settings';

const seed = seedOr(Date.now() % 1_000_000);
const alarms = setting('FAULTS_ALARMS', 10_000, 1, 100_000);
const faults = setting('FAULTS_COUNT', 50, 1, 500);
const perSecond = setting('FAULTS_RATE', 5, 1, 200);
/** Roughly, with its healing. */
const SCENE_MS = 18_000;
const AN_HOUR_MS = 3_600_000;

it(
  `keeps every promise through ${alarms} alarms and ${faults} faults, from seed ${seed}`,
  async () => {
    const scenes = longPlan(seed, faults);
    // Spreads the faults over the whole run.
    const calmMs = Math.max(2000, ((alarms / perSecond) * 1000) / scenes.length - SCENE_MS);
    const run = { seed, scenes, alarms, perSecond, calmMs, patienceMs: 90_000 };
    const { evidence, findings } = await runFaults({ ...run, narrated: true });
    expect(findings.slice(0, 20)).toEqual([]);
    expect(evidence.alarms.length).toBeGreaterThanOrEqual(alarms);
    expect(evidence.faults.length).toBeGreaterThanOrEqual(faults);
    expect(evidence.faults.some(killsAConsumer)).toBe(true);
  },
  AN_HOUR_MS + (alarms / perSecond) * 1000 + faults * 20_000,
);

import fc from 'fast-check';
import { drillFrom, runOnVirtualClock } from '#libs/drill';
import { parseYaml } from '#libs/input';
import { allRules } from '../all-rules';
import { sampleRegion } from '../testing/region';
import * as checks from './testing/invariants';
import { randomDrill } from './testing/random-drill';

const { eventsOf, ...invariants } = checks;

const numRuns = Number(process.env.SIMULATION_RUNS ?? 100);
const seed = Number(process.env.SIMULATION_SEED ?? 1);

async function simulate(text, services) {
  const [events, read] = [[], new Map()];
  const drill = drillFrom(parseYaml(text, 'drills/found.yaml'), () => sampleRegion());
  await runOnVirtualClock(drill, services, async (platform, exercise, settled) => {
    events.push(...(await eventsOf(platform, read)));
    // The others span services, so they hold only once every event has arrived.
    for (const name of settled ? Object.keys(invariants) : ['everyOpenEmergencyHasAClock']) {
      try {
        await invariants[name](events, platform, exercise);
      } catch (error) {
        throw new Error(`${name} does not hold: ${error.message}`, { cause: error });
      }
    }
  });
  return events.map(({ type }) => type);
}

async function explore(services, options) {
  const seen = new Set();
  const holds = fc.asyncProperty(randomDrill, async (text) => {
    for (const type of await simulate(text, services)) seen.add(type);
  });
  const printAsADrill = () => ({
    onAllRunsComplete({ failed, counterexample, errorInstance }) {
      if (!failed) return;
      const advice = `Seed ${options.seed}. Save this in drills/ and run it:`;
      throw new Error(`${advice}\n\n${counterexample[0]}\n${errorInstance.stack}`);
    },
  });
  await fc.assert(holds, { ...options, noDefaultPlugins: true, plugins: [printAsADrill] });
  return seen;
}

it(
  `holds every invariant through ${numRuns} random drills, with events delayed, doubled and reordered`,
  async () => {
    // A simulation that never got as far as these would prove little.
    expect([...(await explore(allRules, { seed, numRuns }))]).toEqual(
      expect.arrayContaining([
        'par.completed',
        'mayday.cleared',
        'mayday.merged',
        'law.joined',
        'channel.released',
        'activation.left-mayday',
        'evacuation.completed',
      ]),
    );
  },
  180_000 + numRuns * 2000,
);

const deafTo = (name, type) =>
  allRules.map((service) =>
    service.name === name
      ? { ...service, reactions: service.reactions.filter(({ types }) => !types.includes(type)) }
      : service,
  );

it.each([
  ['law-enforcement-request', 'distress.declared', 'everyDistressHasItsOneRequest'],
  ['incident-command', 'holds.withdrawn', 'aRestrictionStandsExactlyWhileItHasAReason'],
  ['incident-command', 'evacuation.ordered', 'noParCompletesWithAnyoneMissing'],
  ['incident-command', 'par.requested', 'everyOpenEmergencyHasAClock'],
  ['incident-command', 'restriction.requested', 'aRestrictionStandsExactlyWhileItHasAReason'],
  ['incident-command', 'condition.requested', 'theAirIsHeldForEveryEmergency'],
  ['activation-intake', 'mayday.cleared', 'activationsAndMaydaysAgree'],
])('catches %s ignoring %s, and prints a drill that shows it', async (service, type, invariant) => {
  const broken = deafTo(service, type);
  const { message } = await explore(broken, { seed: 1, numRuns: 1000, endOnFailure: true }).catch(
    (error) => error,
  );
  expect(message).toContain(invariant);
  const [printed] = /^drill:.*?\n\n/ms.exec(message);
  await expect(simulate(printed, broken)).rejects.toThrow();
  await simulate(printed, allRules);
});

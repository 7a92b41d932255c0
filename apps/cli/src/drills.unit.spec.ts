import { readDrills, runOnVirtualClock } from '#libs/drill';
import { allRules } from './all-rules';

const drills = readDrills(['drills', 'examples']);

it.each(drills.map((drill) => [drill.name, drill]))('%s', async (_, drill) => {
  expect((await runOnVirtualClock(drill, allRules)).failures).toEqual([]);
});

it('gives the same timeline every time', async () => {
  const [first, second] = [
    await runOnVirtualClock(drills[6], allRules),
    await runOnVirtualClock(drills[6], allRules),
  ];
  expect(first.timeline.length).toBeGreaterThan(5);
  expect(second.timeline).toEqual(first.timeline);
});

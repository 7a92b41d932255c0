import { wantedBy } from './only';

it('compares names without case, and tells once of each system that it skips', () => {
  const told = [];
  const isWanted = wantedBy({ only: 'EastCo, north' }, (message) => void told.push(message));
  const systems = ['eastco', 'NORTH', null, 'westco', 'WestCo', 'south'];
  expect(systems.filter((system) => isWanted({ system }))).toEqual(['eastco', 'NORTH', null]);
  expect(told).toEqual([expect.stringContaining('"westco"'), expect.stringContaining('"south"')]);
});

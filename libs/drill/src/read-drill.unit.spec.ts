import { parseYaml } from '#libs/input';
import { drillFrom, readDrills } from './read-drill';

const VALID = `drill: A drill
region: region.yaml
until: 20
steps:
  - { at: 1, do: press, radio: 511021, ref: first }
  - { at: 5, do: reply, ref: first, heard: nothing }
never:
  - { type: law.requested }
`;

const read = (text) => drillFrom(parseYaml(text, 'drills/mine.yaml'));

it('reads a drill with no expectations', () => {
  expect(read(VALID.replace(/never:.*/s, 'expect:\n'))).toMatchObject({
    expect: [],
    never: [],
    live: true,
  });
});

it.each([
  ['do: press', 'do: push', /mine.yaml:5:\d+: steps\[0\].do/],
  ['radio: 511021', 'raido: 511021', /mine.yaml:5:\d+: steps\[0\].raido: .*radio/],
  [', heard: nothing', '', /:6:\d+: steps\[1\]: needs words or heard/],
  ['ref: first, heard', 'heard', /steps\[1\]: needs radio or ref/],
  [
    'ref: first, heard',
    'ref: frist, heard',
    /steps\[1\].ref: is not one that an earlier step made/,
  ],
  ['at: 5', 'at: 0', /steps\[1\].at: is earlier than the step before it/],
  ['at: 5', 'at: 21', /steps\[1\].at: is after the drill ends/],
  [
    'do: reply, ref: first, heard: nothing',
    'do: close-incident, incident: I1',
    /steps\[1\].incident: is not one/,
  ],
  [
    'do: reply, ref: first, heard: nothing',
    'do: failsoft, ecc: atlantis',
    /"atlantis" is not a jurisdiction/,
  ],
  ['law.requested', 'law.requsted', /:8:\d+: never\[0\].type/],
  ['type: law.requested', 'tpye: law.requested', /:8:\d+: never\[0\].tpye/],
  ['type: law.requested', 'count: 1', /never\[0\].count/],
  ['region.yaml', 'nowhere.yaml', /:2:1: region: there is no file/],
  ['until: 20', 'until: 999999', /:3:1: until/],
])('refuses %s changed to %s', (from, to, message) => {
  expect(() => read(VALID.replace(from, to))).toThrow(message);
});

it('passes over the region in a folder, but not when it is named', () => {
  expect(
    readDrills(['drills/activations', 'packs/../drills/activations/nova-deny.yaml']),
  ).toHaveLength(29);
  expect(() => readDrills(['drills/region.yaml'])).toThrow('drill: is required');
  expect(() => readDrills(['packs'])).toThrow('packs: holds no drills');
});

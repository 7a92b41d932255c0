import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readRegion } from './read-region';

const folder = mkdtempSync(join(tmpdir(), 'regions-'));
afterAll(() => rmSync(folder, { recursive: true }));

const VALID = `jurisdictions:
  east: { name: East, pack: northern-virginia, timeZone: UTC, dispatchChannel: Main, radioRange: [100, 199] }
  west: { name: West, pack: common-rules, timeZone: UTC, dispatchChannel: Main, radioRange: [200, 299] }
channels:
  Main: { ecc: east, talkgroup: 1 }
  West Main: { ecc: west, name: Main, talkgroup: 2 }
units:
  Engine 1: { home: east, crew: 3, radios: [101] }
  Engine 2: { home: west, crew: 3, radios: [201] }
`;

function read(text) {
  writeFileSync(join(folder, 'region.yaml'), text);
  return readRegion(join(folder, 'region.yaml'));
}

it('sends a pack file with the region, and a shipped pack by name alone', () => {
  writeFileSync(join(folder, 'own.yaml'), 'format: 1\npack: own');
  expect(read(VALID.replace('common-rules', 'own.yaml')).packs).toEqual({
    'own.yaml': expect.objectContaining({ pack: 'own', activation: expect.anything() }),
  });
});

it.each([
  ['home: west', 'home: wset', /:9:\d+: units\["Engine 2"\].home: "wset" is not in jurisdictions/],
  ['[201]', '["000101"]', /:9:\d+: .*radios\[0\]: 101 is also a radio of Engine 1/],
  ['[201]', '[2A1]', /"2A1" is not a decimal radio ID/],
  ['[201]', '[2.01E+05]', /"2.01E\+05" is not a decimal radio ID/],
  ['[201]', '[0]', /"0" is not a decimal radio ID/],
  ['[200, 299]', '[199, 299]', /:3:\d+: .*radioRange: overlaps that of east/],
  ['[200, 299]', '[299, 200]', /from the lower ID to the higher/],
  ['timeZone: UTC', 'timeZone: Eastern', /:2:\d+: .*timeZone: must be a time zone/],
  ['dispatchChannel: Main', 'dispatchChannel: Mian', /"Mian" is not in channels/],
  ['common-rules', 'comon-rules', /:3:\d+: .*pack: "comon-rules" is neither/],
  ['common-rules', 'augusta-county', /emergencyChannel: is required, because augusta-county/],
  ['talkgroup: 2', 'talkgroup: 1', /talkgroup: is also that of Main/],
  ['ecc: west, name', 'ecc: east, name', /has the same name as Main/],
  ['crew: 3', 'crwe: 3', /crwe: .*crew/],
  ['name: West,', 'name: West, radioSystem: other,', /"other" is not in radioSystems/],
])('refuses %s changed to %s', (from, to, message) => {
  expect(() => read(VALID.replace(from, to))).toThrow(message);
});

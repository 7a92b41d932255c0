import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { readText } from '#libs/input';
import { MAX_LOG_BYTES, readFeed } from './index';

const folder = join(process.env.SIGNAL1_SHARED, 'samples');
const read = (file) =>
  readFeed(readText(join(folder, file), { maxBytes: MAX_LOG_BYTES }), { file, salt: '' });
const named = (pattern) => readdirSync(folder).filter((name) => pattern.test(name));

it.each(named(/^(call-|events-(?!.*emergency))/))('%s raises no alarm', (file) => {
  const { alarms, rows } = read(file);
  expect(alarms).toEqual([]);
  expect(rows).toBeGreaterThan(0);
});

it.each(named(/^tg-/))('%s is refused as no feed, whatever its talkgroups are called', (file) => {
  expect(() => read(file)).toThrow('is not a radio feed');
});

it('finds one press, with its echo, in the real emergency', () => {
  expect(read('events-sdrtrunk-emergency-EXCERPT.csv').alarms).toMatchObject([
    { identity: 'certain', reports: { length: 2 } },
  ]);
});

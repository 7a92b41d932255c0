import {
  appendFileSync,
  mkdirSync,
  mkdtempSync,
  renameSync,
  rmSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { LiveFeed } from '#libs/radio-formats';
import { Desk } from './desk';
import { FileSource } from './file-source';

const HEADER =
  'TIMESTAMP,DURATION_MS,PROTOCOL,EVENT,FROM,TO,CHANNEL_NUMBER,FREQUENCY,TIMESLOT,DETAILS,EVENT_ID\n';
const row = (from, minute = 15) =>
  `"2025:03:04:10:${minute}:02","","APCO-25","EMERGENCY","${from}","(1201)","0-1","851.0","","EMERGENCY ALARM ACTIVATION","${minute}${from}"\n`;
const call = (src) =>
  JSON.stringify(
    { talkgroup: 1, start_time: 1760000000, emergency: 1, srcList: [{ src }] },
    null,
    1,
  );

beforeAll(() => jest.spyOn(console, 'error').mockImplementation(() => {}));

let root, log, sent, now;
beforeEach(() => {
  root = mkdtempSync(join(tmpdir(), 'signal1-feed-'));
  log = join(root, 'logs', 'a_call_events.log');
  mkdirSync(dirname(log));
  [sent, now] = [[], 0];
});
afterEach(() => rmSync(root, { recursive: true }));

function start(path, more = {}) {
  const desk = new Desk(
    {},
    (parcels) => sent.push(...parcels.map((it) => it.input)),
    () => now,
  );
  const following = { progressFile: join(root, 'place.json'), isSafe: () => true, ...more };
  return new FileSource(path, following, { feed: new LiveFeed(), desk, heard() {} });
}
const stop = (source) => source.run(AbortSignal.abort());
const radios = () => sent.map((it) => it.radio);
const grow = (source, text, path = log) => (appendFileSync(path, text), source.poll());

it.each(['utf8', 'utf16le'])('waits for the rest of a row, in %s', (encoding) => {
  const source = start(log);
  const text = `\uFEFF${HEADER}${row(741234)}`;
  const cut = text.indexOf('1234');
  for (const part of [text.slice(0, cut), text.slice(cut), row(5)])
    grow(source, Buffer.from(part, encoding));
  expect(radios()).toEqual(['741234', '5']);
});

it.each([
  ['file', () => log],
  ['folder', () => dirname(log)],
])('follows a %s through a rename and a truncation, and across restarts', async (_, path) => {
  let source = start(path());
  grow(source, HEADER + row(1));
  renameSync(log, `${log}.1`);
  grow(source, row(2), `${log}.1`);
  grow(source, HEADER + row(3));
  writeFileSync(log, HEADER + row(4) + row(5));
  source.poll();
  await stop(source);

  appendFileSync(log, row(6));
  renameSync(log, `${log}.1`);
  source = start(path());
  grow(source, HEADER + row(7));
  await stop(source);
  start(path()).poll();
  expect(radios().sort()).toEqual(['1', '2', '3', '4', '5', '6', '7']);
});

it('knows an echo of a press that was sent before a restart', async () => {
  const source = start(log);
  grow(source, HEADER + row(1));
  await stop(source);
  grow(start(log), row(''));
  expect(sent).toMatchObject([
    { radio: '1' },
    { radio: '1', pressId: sent[0].pressId, reports: [row('').trim()] },
  ]);
});

it('gives an alarm with no ID a second for its ID, which a crash meanwhile does not lose', () => {
  grow(start(log), HEADER + row(''));
  const source = start(log);
  grow(source, row(1) + row('', 20));
  expect(radios()).toEqual(['1']);
  now += 1000;
  source.poll();
  grow(source, row(2, 20));
  expect(sent.slice(1)).toMatchObject([{ radio: null }, { radio: '2', pressId: sent[1].pressId }]);
});

it('sends one alarm for two echoes that come before their press', () => {
  const source = start(log);
  grow(source, HEADER + row('') + row('').replace('"15"', '"16"'));
  grow(source, row(1));
  now += 1000;
  source.poll();
  expect(sent).toMatchObject([{ radio: '1', reports: { length: 3 } }]);
});

it("takes calls' files from folders as they appear, and leaves history alone", () => {
  const old = join(dirname(log), 'old.json');
  writeFileSync(old, call(1));
  utimesSync(old, 1, 1);
  const source = start(dirname(log));
  source.poll();
  const day = join(dirname(log), '2025', '3', '4');
  mkdirSync(day, { recursive: true });
  grow(source, call(741234).slice(0, -12), join(day, 'a.json'));
  grow(source, call(741234).slice(-12), join(day, 'a.json'));
  grow(source, call(3), join(day, 'a.wav'));
  expect(radios()).toEqual(['741234']);
});

it('is in trouble while its log is missing, and can start from the end', () => {
  writeFileSync(log, HEADER + row(1));
  const source = start(log, { fromEnd: true });
  source.poll();
  grow(source, row(2));
  rmSync(log);
  source.poll();
  expect(source.trouble()).toContain('is not there');
  grow(source, row(3));
  expect([source.trouble(), radios()]).toEqual([undefined, ['2', '3']]);
});

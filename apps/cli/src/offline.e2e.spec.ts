import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { freePort, scratchDir } from '#libs/local-servers';
import { jsonLines, signal1 } from './testing/signal1';

let folder;
beforeAll(async () => (folder = await scratchDir()));
afterAll(() => folder.remove());

const SILENT_CREW = 'drills/activations/augusta-silent-crew.yaml';

function variant(from, to, encode = (text) => text) {
  const path = join(folder.path, 'drill.yaml');
  const text = readFileSync(SILENT_CREW, 'utf8').replace(
    '../region.yaml',
    resolve('drills/region.yaml'),
  );
  writeFileSync(path, encode(text.replace(from, to)));
  return path;
}

it('prints the timeline alone with --json', async () => {
  const { status, stdout } = await signal1('drill', '--json', SILENT_CREW);
  expect(status).toBe(0);
  expect(jsonLines(stdout)).toContainEqual(
    expect.objectContaining({ at: 25, type: 'law.requested', rule: 'A2', basis: 'source' }),
  );
});

it('exits 1 for an expectation that fails, and says where and why', async () => {
  const { status, stdout } = await signal1(
    'drill',
    variant('at: 25, type: law', 'at: 24, type: law'),
  );
  expect(status).toBe(1);
  expect(stdout).toMatch(/drill.yaml:15:5: expect\[6\]: .*found only at 25 s/);
});

it('exits 2 for a file that cannot be read, and runs nothing', async () => {
  const result = await signal1(
    'drill',
    SILENT_CREW,
    variant('do: press', 'do: pres'),
    'missing.yaml',
  );
  expect(result).toMatchObject({ status: 2, stdout: '' });
  expect(result.stderr).toMatch(/drill.yaml:7:\d+: steps\[1\].do[^]*missing.yaml/);
});

it('reads a drill saved as UTF-16 with Windows line ends', async () => {
  const path = variant(/\n/g, '\r\n', (text) => Buffer.from(`\ufeff${text}`, 'utf16le'));
  expect((await signal1('drill', path)).status).toBe(0);
});

it("keeps a user's text from driving the terminal", async () => {
  const { stdout } = await signal1('drill', variant(/^drill: .*/, 'drill: "Wipe\\u202e it"'));
  expect(stdout).toContain('PASS Wipe  it');
});

it('says loudly which alarms it could not deliver', async () => {
  const { status, stderr } = await signal1(
    'feed',
    'examples/button-press.log',
    '--data',
    folder.path,
  );
  expect(status).toBe(1);
  expect(stderr).toMatch(/not running[^]*ALARM NOT DELIVERED, line 3: radio 511021/);
});

it('makes no token for a folder with no installation, and sends none to a strange address', async () => {
  expect(await signal1('token', '--data', folder.path)).toMatchObject({ status: 2, stdout: '' });
  const elsewhere = await signal1(
    'timeline',
    '--data',
    folder.path,
    '--against',
    `http://127.0.0.1:${await freePort()}`,
  );
  expect(elsewhere.stderr).toContain('--token: is required');
});

it('starts nothing for a faulty region', async () => {
  const { status, stderr } = await signal1(
    'up',
    '--port',
    '0',
    '--data',
    join(folder.path, 'x'),
    '--region',
    SILENT_CREW,
  );
  expect([status, stderr]).toEqual([2, expect.stringContaining('jurisdictions: is required')]);
});

import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import {
  checkClusterPrerequisites,
  MissingPrerequisite,
  scratchDir,
  startKafka,
  startRedis,
  type ScratchDir,
} from '.';

describe('on a machine with nothing installed', () => {
  const env = process.env;
  let scratch: ScratchDir;

  const install = (name: string, script: string) =>
    writeFile(join(scratch.path, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  const installJava = (version: string) =>
    install('java', `echo 'openjdk version "${version}"' >&2`);

  beforeEach(async () => {
    scratch = await scratchDir();
    process.env = { PATH: scratch.path, XDG_CACHE_HOME: scratch.path };
  });

  afterEach(() => {
    process.env = env;
    return scratch.remove();
  });

  it('names everything missing at once, with how to get it', async () => {
    const error = await checkClusterPrerequisites().catch((caught) => caught);
    expect(error).toBeInstanceOf(MissingPrerequisite);
    expect(error.missing).toEqual(['java', 'mvn', 'redis-server']);
    expect(error.message).toContain('apt-get install maven');
    expect(error.message).toContain('brew install redis');
  });

  it('names only what the server being started lacks', async () => {
    const options = { dataDir: scratch.path };
    await expect(startRedis(options)).rejects.toMatchObject({ missing: ['redis-server'] });
    await expect(startKafka(options)).rejects.toMatchObject({ missing: ['java', 'mvn'] });
  });

  it.each([
    ['1.8.0_402', 8],
    ['11.0.22', 11],
  ])('turns down Java %s', async (version, major) => {
    await installJava(version);
    await expect(checkClusterPrerequisites()).rejects.toThrow(`java is version ${major}.`);
  });

  it('is content once all are there', async () => {
    await Promise.all([installJava('21'), install('mvn', ''), install('redis-server', '')]);
    await expect(checkClusterPrerequisites()).resolves.toBeUndefined();
  });

  it("passes on Maven's complaint, and tries again next time", async () => {
    await installJava('17.0.15');
    await install('mvn', '[ "$1" = --version ] || { echo "mirror is down"; exit 1; }');
    const start = () => startKafka({ dataDir: scratch.path });
    await expect(start()).rejects.toThrow(/could not fetch Kafka.*mirror is down/s);
    await expect(start()).rejects.toThrow('mirror is down');
  });
});

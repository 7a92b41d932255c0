import { mkdir } from 'node:fs/promises';
import { dockerAnswers } from './container';
import { dataFolder, settlePlacement } from './placement';
import { scratchDir, type ScratchDir } from './scratch-dir';

jest.mock('./container');

describe('where a server runs', () => {
  const env = process.env;
  let scratch: ScratchDir;

  const settle = ({ containers = true, docker = true } = {}) => {
    jest.mocked(dockerAnswers).mockResolvedValue(docker);
    return settlePlacement({ name: 'Postgres', path: scratch.path }, { containers });
  };

  beforeEach(async () => {
    process.env = { ...env, SIGNAL1_NATIVE: undefined };
    scratch = await scratchDir();
  });

  afterEach(() => {
    process.env = env;
    return scratch.remove();
  });

  it('is a container only when asked for and Docker answers', async () => {
    expect(await settle()).toBe('container');
    expect(await settle({ docker: false })).toBe('native');
    expect(await settle({ containers: false })).toBe('native');
  });

  it('is native when the environment says so', async () => {
    process.env.SIGNAL1_NATIVE = '1';
    expect(await settle()).toBe('native');
  });

  it('stays native once it has data', async () => {
    await settle({ docker: false });
    await mkdir(dataFolder(scratch));
    expect(await settle()).toBe('native');
  });

  it('stays in a container once it has data, or does not start', async () => {
    await settle();
    await mkdir(dataFolder(scratch));
    await expect(settle({ docker: false })).rejects.toThrow('was made in a container');
    expect(await settle()).toBe('container');
  });
});

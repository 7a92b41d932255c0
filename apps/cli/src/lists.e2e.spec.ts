import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { routes } from '#libs/contracts';
import { range } from '#libs/testing';
import { jsonLines, signal1, startUp } from './testing/signal1';

const folder = mkdtempSync(join(tmpdir(), 'signal1-lists-'));
const data = `${folder}-data`;
afterAll(() => [folder, data].forEach((it) => rmSync(it, { recursive: true, force: true })));

function saved(text) {
  const path = join(folder, 'list.csv');
  writeFileSync(path, text);
  return path;
}

it('lists every row with no platform, and names conflicts and faults apart from them', async () => {
  const dryRun = (text) => signal1('import', 'radios', saved(text), '--dry-run', '--json');
  const twice = await dryRun('007,A\n7,B\n');
  expect(jsonLines(twice.stdout)).toEqual([
    { id: '7', name: 'A', row: 1 },
    { id: '7', name: 'B', row: 2 },
  ]);
  expect(twice).toMatchObject({ status: 0, stderr: expect.stringContaining(':2: conflict: 7 is') });

  const damaged = await dryRun('7,A\n7.41E+05,B\n');
  expect(jsonLines(damaged.stdout)).toHaveLength(1);
  expect(damaged).toMatchObject({ status: 2, stderr: expect.stringContaining(':2: "7.41E+05"') });
});

it('imports once a conflict is settled, names alarms, and exports what imports unchanged', async () => {
  const platform = await startUp(data);
  try {
    // Larger than the body that other routes take.
    const file = saved(
      `${range(15_000)
        .map((n) => `${n + 1},Medic ${n + 1}`)
        .join('\n')}\n7,=Seven`,
    );
    expect(await platform.run('import', 'radios', file)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--on-conflict: must be'),
    });
    expect(await platform.run('import', 'radios', file, '--on-conflict', 'last')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('15000 added, 0 changed, 0 removed, 1 conflicting'),
      stderr: expect.not.stringContaining('%'),
    });
    const { activationId: id } = await platform.api.call(routes.reportAlarm, {
      input: { radio: '15000' },
    });
    expect((await platform.api.call(routes.getActivation, { id })).unit.name).toBe('Medic 15000');

    const { stdout: csv } = await platform.run('export', 'radios');
    expect(csv).toContain("\r\n7,'=Seven,");
    const again = await platform.run('import', 'radios', saved(csv), '--replace', '--json');
    expect(JSON.parse(again.stdout)).toMatchObject({ applied: false, unchanged: 15_000 });
  } finally {
    await platform.stop();
  }
});

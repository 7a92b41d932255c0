import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { checkPack, definitionOf, readPack, shippedPack, shippedPacks } from './load-pack';

const folder = mkdtempSync(join(tmpdir(), 'packs-'));
afterAll(() => rmSync(folder, { recursive: true }));

function read(body, name = 'mine.yaml') {
  writeFileSync(join(folder, name), `format: 1\npack: mine\n${body}`);
  return readPack(join(folder, name));
}

it('ships five packs, each of which keeps its version through the API', () => {
  expect(shippedPacks()).toHaveLength(5);
  for (const pack of shippedPacks().map(shippedPack)) {
    expect(checkPack(JSON.parse(JSON.stringify(definitionOf(pack))))).toEqual({ pack });
  }
});

it('extends a pack, changing only what it names', () => {
  const base = shippedPack('augusta-county');
  const pack = read(`extends: augusta-county
activation: { procedures: { single-unit: { steps: { hail: { wait: 4 } } } } }
responses: { keep-contact: null }`);
  const { hail } = base.activation.procedures['single-unit'].steps;
  expect(pack.activation.procedures['single-unit'].steps.hail).toEqual({ ...hail, wait: 4 });
  expect(Object.keys(pack.responses)).toEqual(
    Object.keys(base.responses).filter((it) => it !== 'keep-contact'),
  );
  expect(pack.ref.version).not.toBe(base.ref.version);
});

const response = (fields) => `responses:\n  mine: { rule: X1, basis: default, ${fields} }`;

it.each([
  ['remindr: {}', /mine.yaml:3:1: remindr: is not a known field/],
  ['reminder: { every: 0 }', /mine.yaml:3:13: reminder.every/],
  ['reminder: { tasks: [] }', /mine.yaml:3:13: reminder.tasks/],
  ['reminder: null', /mine.yaml:3:1: reminder: is required/],
  [
    'reminder: { basis: source }',
    /mine.yaml:3:1: reminder.clause: is required where basis is source/,
  ],
  ['extends: nowhere', /mine.yaml:3:1: extends: "nowhere" is neither/],
  ['extends: mine.yaml', /extends: leads back to this pack/],
  [
    'activation: { situations: { personal: ask } }',
    /situations.personal: "ask" is not in activation.procedures/,
  ],
  ['activation: { situations: { personal: command-decides } }', /needs a commander/],
  [
    'activation: { situations: { personal: [{ if: { commander: true }, run: two-hails }] } }',
    /must end with/,
  ],
  [
    'activation: { replies: { other: { means: all-clear } } }',
    /replies.other.means: must be distress/,
  ],
  ["activation: { replies: { all-clear: { words: '{where}' } } }", /only after its fixed words/],
  ["activation: { replies: { all-clear: { words: '...' } } }", /all-clear.words: must have words/],
  [response('when: distres'), /mine.yaml:4:\d+: responses.mine.when: "distres" is not something/],
  [response('when: distress, tasks: [{ do: hial }]'), /tasks\[0\].do: "hial" is not in actions/],
  [response("when: distress, tasks: [{ do: hail, say: '{unti}' }]"), /{unti} is not a placeholder/],
  [
    response('when: distress, tasks: [{ do: dispatch, resources: big }]'),
    /"big" is not in resources/,
  ],
  [response('when: distress, tasks: [{ do: hail, to: the-unti }]'), /must be a role, or one of/],
  [
    response('when: distress, until: par-completed'),
    /par-completed cannot stop what distress began/,
  ],
  [response('when: activation-closed, every: 5'), /every: cannot follow activation-closed/],
  [response('when: benchmark:out'), /"out" is not in benchmarks/],
  [response('when: mayday-declared, if: { maydayKind: lost }'), /"lost" is not in mayday.kinds/],
])('refuses %s', (body, message) => expect(() => read(body)).toThrow(message));

it('blames the file that has the fault, not the one that extends it', () => {
  expect(() => read('reminder: { every: -1 }', 'parent.yaml')).toThrow('parent.yaml:3');
  expect(() => read('extends: parent.yaml')).toThrow('parent.yaml:3:13');
});

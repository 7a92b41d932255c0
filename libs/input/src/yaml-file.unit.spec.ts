import fc from 'fast-check';
import { stringify } from 'yaml';
import { z } from 'zod';
import { MAX_YAML_BYTES, parseYaml } from './yaml-file';

const read = (text: string) => parseYaml(text, 'a.yaml');
const lines = (count: number, line: (i: number) => string) =>
  Array.from({ length: count }, (_, i) => line(i)).join('\n');

describe('values', () => {
  it.each([
    ['00511021', 511021],
    ['-2.5', -2.5],
    ['0x1F', '0x1F'],
    ['0o17', '0o17'],
    ['1e3', '1e3'],
    ['7.41E+05', '7.41E+05'],
    ['.inf', '.inf'],
    ['12345678901234567890', '12345678901234567890'],
    ['no', 'no'],
    ['true', true],
    ['', null],
  ])('reads %j as %j, whichever version the file declares', (source, value) => {
    expect(read(`a: ${source}`).value).toEqual({ a: value });
    expect(read(`%YAML 1.1\n---\na: ${source}`).value).toEqual({ a: value });
  });

  it('keeps keys as they were typed', () => {
    expect(read('4.10: a\n007: b').value).toEqual({ '4.10': 'a', '007': 'b' });
  });

  it('merges, with own keys first and then earlier sources', () => {
    const { value } = read('- &a { x: 1, y: 1 }\n- &b { y: 2, z: 2 }\n- { x: 3, <<: [*a, *b] }');
    expect(value).toHaveProperty([2], { x: 3, y: 1, z: 2 });
  });

  it('reads non-breaking spaces as spaces', () => {
    expect(read('a:\n\u00A0\u00A0b:\u00A01').value).toEqual({ a: { b: 1 } });
  });

  it('does not count a closing --- as a document', () => {
    expect(read('---\na: 1\n---\n').value).toEqual({ a: 1 });
  });

  it('lets one anchor be used many times', () => {
    expect(read(`- &a { x: 1 }\n${lines(999, () => '- *a')}`).value).toHaveLength(1000);
  });

  it('reads back what the library writes', async () => {
    const key = fc.string().filter((name) => name !== '__proto__' && name !== '<<');
    const scalar = fc.oneof(fc.string(), fc.integer(), fc.boolean());
    const value = fc.dictionary(key, fc.oneof(scalar, fc.array(scalar)));
    await fc.assert(
      fc.property(value, (written) => {
        expect(read(stringify(written)).value).toEqual(written);
      }),
      { seed: 1 },
    );
  });
});

describe('refusals', () => {
  const bomb = `a0: &a0 [x]\n${lines(30, (i) => `a${i + 1}: &a${i + 1} [*a${i}, *a${i}]`)}`;
  const chain = `a0: &a0 [x]\n${lines(99, (i) => `a${i + 1}: &a${i + 1} [*a${i}]`)}`;

  it.each([
    ['a syntax error', 'a: 1\nb: "x', /^a.yaml:2:6: is not valid YAML: Missing closing/],
    ['a stray bracket', 'a: 1\n]\nb: 2', /^a.yaml:2:1: is not valid YAML/],
    ['a duplicate key', 'a:\n  1: x\n  "1": y', /^a.yaml:3:3: a.1: is a duplicate key$/],
    ['a tab', 'a:\n\tb: 1', /^a.yaml:2:1: is indented with a tab/],
    ['two documents', 'a: 1\n---\nb: 2', /^a.yaml:2:1: starts a second document/],
    ['an empty file', '', /^a.yaml:1:1: is empty$/],
    ['comments alone', '# nothing\n', /^a.yaml:1:1: is empty$/],
    ['a __proto__ key', 'a: { "__proto__": 1 }', /^a.yaml:1:6: a.__proto__: is not allowed/],
    ['a list as a key', '[a]: 1', /^a.yaml:1:1: has a list/],
    ['a code fence', '```yaml\na: 1\n```', /^a.yaml:1:1: has a Markdown code fence/],
    ['a tag', 'say: !help me', /^a.yaml:1:6: has a tag/],
    ['a control character', 'a: b\0', /^a.yaml:1:5: has a control character/],
    ['an unknown alias', 'a: *b', /^a.yaml:1:4: a: \*b has no anchor/],
    ['a circular alias', 'a: &a [*a]', /^a.yaml:1:8: a\[0\]: \*a is inside its own anchor/],
    ['merging a number', '<<: 1', /^a.yaml:1:1: .*can only merge/],
    ['an alias bomb', bomb, /^a.yaml:\d+:\d+: .*aliases expand/],
    ['deep brackets', '['.repeat(100_000), /^a.yaml:1:\d+: is nested more than 64/],
    ['deep lists', '- '.repeat(100_000), /^a.yaml:1:\d+: is nested more than 64/],
    ['depth through aliases', chain, /is nested more than 64/],
    ['a huge file', '#'.repeat(MAX_YAML_BYTES + 1), /^a.yaml: is larger than the limit of 5 MB/],
  ])('refuses %s', (_, text, message) => expect(() => read(text)).toThrow(message));
});

describe('places', () => {
  const yaml = read('base: &b { at: soon }\nsteps:\n  - { at: 1, radoi: 5 }\n  - <<: *b\n');

  it('knows which paths exist', () => {
    expect(yaml.has(['steps', 1, 'at'])).toBe(true);
    expect(yaml.has(['steps', 2])).toBe(false);
    expect(yaml.has(['constructor'])).toBe(false);
  });

  it('puts a fault at the nearest parent that exists', () => {
    expect(yaml.fault(['steps', 0, 'unit'], 'is wrong')).toEqual({
      file: 'a.yaml',
      line: 3,
      column: 5,
      field: 'steps[0].unit',
      message: 'is wrong',
    });
  });

  it('locates every fault of a schema, following merges to where the value was written', () => {
    const steps = z.array(z.strictObject({ at: z.number(), radio: z.int() }));
    expect(() => yaml.parse(z.object({ steps }))).toThrow(
      [
        'a.yaml:1:12: steps[1].at: must be a number, but found "soon"',
        'a.yaml:3:5: steps[0].radio: is required',
        'a.yaml:3:14: steps[0].radoi: is not a known field; did you mean "radio"?',
        'a.yaml:4:5: steps[1].radio: is required',
      ].join('\n'),
    );
  });

  it('returns what the schema makes of the value', () => {
    expect(yaml.parse(z.object({ until: z.number().default(9) }))).toEqual({ until: 9 });
  });
});

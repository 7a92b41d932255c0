import fc from 'fast-check';
import { patternFault, prefixOf, Rules, whyTooCostly } from './rules';
import { RE2JS } from 're2js';

it('takes the first rule that matches a whole ID, and fills in its groups', async () => {
  const rules = new Rules([
    { pattern: '^75', name: 'Never' },
    { pattern: '74(4[0-9]{2})1', name: 'Engine $1' },
    { range: [740000, 759999], name: 'Portable' },
  ]);
  const names = await Promise.all(['744101', '751234', '7441011'].map((id) => rules.match(id)));
  expect(names.map((it) => it?.name)).toEqual(['Engine 410', 'Portable', undefined]);
});

it('answers for a pattern that a backtracking engine would never finish', async () => {
  const rules = new Rules([{ pattern: '(((\\d*)*)*)*(\\d*)*0', name: 'A' }]);
  expect(await rules.match('1'.repeat(60))).toBeUndefined();
});

it('never rules out by its first digits an ID that a pattern matches', async () => {
  const pieces = [
    '1',
    '2',
    '1',
    '(',
    ')',
    '(?:',
    '|',
    '?',
    '*',
    '+',
    '{0}',
    '[12]',
    '[(]',
    '\\d',
    '^',
    '()',
  ];
  const patterns = fc.array(fc.constantFrom(...pieces), { maxLength: 7 }).map((it) => it.join(''));
  await fc.assert(
    fc.property(patterns, (pattern) => {
      if (patternFault(pattern, '')) return;
      const matched = ['1', '2', '11', '12', '21', '22', '112', '121'].filter((id) =>
        RE2JS.matches(pattern, id),
      );
      expect(matched.filter((id) => !id.startsWith(prefixOf(pattern)))).toEqual([]);
    }),
    { seed: 4, numRuns: 4000 },
  );
});

it('allows thousands of patterns, unless too many could apply to one ID', async () => {
  const many = (pattern) =>
    Array.from({ length: 4000 }, (_, n) => ({ pattern: pattern(n + 1000), name: 'A' }));
  expect(await whyTooCostly(many((n) => `${n}(\\d{9})`))).toBeUndefined();
  expect(await whyTooCostly(many((n) => `(\\d{9})${n}`))).toContain('past the limit');
});

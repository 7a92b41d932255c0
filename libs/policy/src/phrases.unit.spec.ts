import fc from 'fast-check';
import { matchScript } from './phrases';
import { fill } from './scene';

const match = (said, words, callSigns = 'as-written') =>
  matchScript(said, { words, callSigns }, { ecc: 'Arlington' }, ['Engine 101']);

describe('where call signs are optional', () => {
  it.each([
    'deny Signal 1',
    'DENY, signal one!',
    'Engine 101, deny Signal 1',
    'Arlington, deny Signal 1',
    'Engine 101 to Arlington, deny Signal 1',
    'Arlington from Engine 101: deny signal-1',
    'Arlington Engine101 denysignal1',
  ])('takes "%s"', (said) => expect(match(said, 'deny Signal 1', 'optional')).toEqual({}));

  it.each([
    'confirm or deny Signal 1',
    'deny Signal 1, thanks',
    'deny Signal',
    'deny Signal 11',
    'Engine 105 to Arlington, deny Signal 1',
    'Engine 101 to Fairfax, deny Signal 1',
    'deny Signal 1, Engine 101',
    'to deny Signal 1',
    'не deny Signal 1',
    '...',
  ])('does not take "%s"', (said) =>
    expect(match(said, 'deny Signal 1', 'optional')).toBeUndefined(),
  );
});

it('needs the call signs where the script has them', () => {
  const script = '{ecc} from {unit}, accidental';
  expect(match('Arlington from Engine 101, accidental', script)).toEqual({});
  expect(match('accidental', script)).toBeUndefined();
  expect(match('Engine 101 to Arlington, accidental', script)).toBeUndefined();
});

it('takes no reply with a word added anywhere', async () => {
  const words = ['Engine', '101', 'to', 'Arlington', 'deny', 'Signal', '1'];
  const added = fc.property(
    fc.nat(words.length),
    fc.stringMatching(/^[a-z0-9]{1,8}$/),
    (at, word) => {
      expect(
        match(words.toSpliced(at, 0, word).join(' '), 'deny Signal 1', 'optional'),
      ).toBeUndefined();
    },
  );
  await fc.assert(added, { seed: 3 });
});

it('reads the place from a script that ends in one, and needs it', () => {
  expect(match('Code 4 at 12 Oak Lane', 'Code 4 at {where}')).toEqual({ where: '12 Oak Lane' });
  expect(match('Code 4 at ', 'Code 4 at {where}')).toBeUndefined();
});

it("leaves braces in a unit's name as text", () => {
  expect(fill('{ecc} to {unit}', { ecc: 'North', unit: '{ecc} $& 7' })).toBe('North to {ecc} $& 7');
});

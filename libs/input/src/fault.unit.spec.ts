import { fieldName, InputError } from './fault';

describe('InputError', () => {
  it('gives each fault one line, with as much of its place as is known', () => {
    const error = new InputError([
      { file: 'a.yaml', line: 7, column: 14, field: 'steps[2].radio', message: 'is required' },
      { file: 'b.log', line: 3, message: 'has\ntwo lines' },
      { field: 'radio', message: 'is required' },
    ]);
    expect(error.message.split('\n')).toEqual([
      'a.yaml:7:14: steps[2].radio: is required',
      'b.log:3: has two lines',
      'radio: is required',
    ]);
  });

  it('shows twenty faults and counts the rest, but keeps them all', () => {
    const error = new InputError(Array.from({ length: 23 }, (_, i) => ({ message: `f${i}` })));
    expect(error.message.split('\n').slice(19)).toEqual(['f19', 'and 3 more']);
    expect(error.faults).toHaveLength(23);
  });
});

it.each([
  [[], ''],
  [['steps', 2, 'radio'], 'steps[2].radio'],
  [['jurisdictions', 'north-comm'], 'jurisdictions.north-comm'],
  [['units', 'Engine 102', 'crew'], 'units["Engine 102"].crew'],
])('names the path %j as %s', (path, name) => expect(fieldName(path)).toBe(name));

import fc from 'fast-check';
import { readSdrTrunkLog } from './read-log';
import { acknowledgement, call, echo, log, press, read, withoutLastColumn } from './testing/log';

const other = { from: '745555' };
const elsewhere = { to: '[FD 4C] (1202)' };
const radios = (rows: string[]) => read(...rows).alarms.map(({ radio }) => radio);

describe('one press', () => {
  it.each([
    ['updates', [press({ id: '7' }), press({ id: '7', duration: '90' })]],
    ['FROM filling in late', [call({ id: '7', from: '' }), call({ id: '7' })]],
    ['repeated control messages', [press(), press(), press({ at: 5 })]],
    ['its acknowledgement', [press(), acknowledgement({ at: 3 })]],
    ['its echo', [press(), echo()]],
    ['an echo as the second ticks over', [press(), echo({ at: 3 })]],
    ['an echo on each of two channels', [press(), echo(), echo()]],
    [
      'the call that follows',
      [press(), call({ at: 4, id: '7' }), call({ at: 4, id: '7', from: '' })],
    ],
  ])('is one alarm with %s, in either order', (_, rows) => {
    for (const reports of [rows, rows.toReversed()]) {
      const alarm = { radio: '741234', talkgroup: '1201', line: 2, reports };
      expect(read(...reports).alarms).toMatchObject([alarm]);
    }
  });

  it('lasts while the radio keeps calling in emergency', () => {
    expect(radios([press(), call({ at: 25 }), call({ at: 50 })])).toEqual(['741234']);
  });

  it('is one alarm when its updates have no EVENT_ID', () => {
    const rows = [
      call({ from: '' }),
      call({ from: '', duration: '90' }),
      call({ duration: '200' }),
    ];
    const { alarms } = readSdrTrunkLog(withoutLastColumn(log(...rows)), 'a.log');
    expect(alarms).toMatchObject([{ radio: '741234', reports: { length: 3 } }]);
  });
});

describe('separate presses', () => {
  it.each([
    ['a later press', [press(), press({ at: 12 })], ['741234', '741234']],
    ['a run of presses', [press(), press({ at: 6 }), press({ at: 10 })], ['741234', '741234']],
    ['another talkgroup', [press(), press(elsewhere)], ['741234', '741234']],
    ['two radios at once', [press(), press(other), echo()], ['741234', '745555']],
    ['a second caller', [press(), call({ at: 4, ...other })], ['741234', '745555']],
    ['a namesake visitor', [press(), press({ from: 'ISSI 1.2.741234' })], ['741234', '741234']],
    ['two with no ID', [echo(), echo()], [null, null]],
    ['no ID, two seconds on', [press(), echo({ at: 4 })], ['741234', null]],
    ['no ID, on another talkgroup', [press(), echo(elsewhere)], ['741234', null]],
    ['no ID and no talkgroup', [press({ to: '' }), echo({ to: '' })], ['741234', null]],
    ['no ID, in a later call', [press(), call({ at: 20 }), echo({ at: 20 })], ['741234', null]],
    ['an alias', [press(), press({ from: 'M201' })], ['741234', null]],
    ['a ruined ID', [press(), press({ from: '7.46E+05' })], ['741234', null]],
    ['a reused EVENT_ID', [echo({ id: '7' }), echo({ id: '7', at: 900 })], [null, null]],
    ['a ruined EVENT_ID', [echo({ id: '2.01E+09' }), echo({ id: '2.01E+09' })], [null, null]],
    ['a change of talker', [call({ id: '7' }), call({ id: '7', ...other })], ['741234', '745555']],
  ])('stay apart: %s', (_, rows, expected) => expect(radios(rows)).toEqual(expected));

  it('stay apart when an echo turns out to be another radio', () => {
    const rows = [echo({ id: '7' }), press()];
    const before = read(...rows).alarms;
    const after = read(...rows, press({ id: '7', ...other })).alarms;
    expect(after).toMatchObject([{ radio: '745555' }, { radio: '741234', key: before[0]?.key }]);
  });
});

describe('keys', () => {
  const anyRow = fc
    .record({
      kind: fc.constantFrom(press, call, acknowledgement),
      at: fc.integer({ min: 0, max: 8 }),
      from: fc.constantFrom('', '', '741234', '745555', 'M201'),
      to: fc.constantFrom('[FD 4B] (1201)', ' (1202)', ''),
      id: fc.constantFrom('1', '2', '3', '4', '5', '6', 'none'),
    })
    .map(({ kind, from, to, ...cells }) =>
      kind(kind === acknowledgement ? cells : { from, to, ...cells }),
    );
  const anyRows = fc.array(anyRow, { maxLength: 12, size: 'max' });
  const check = (rule: (rows: string[]) => void) =>
    fc.assert(fc.property(anyRows, rule), { seed: 1, numRuns: 300 });

  it('stay the same when the radio is identified later', () => {
    const first = echo();
    expect(read(first, press()).alarms[0]?.key).toBe(read(first).alarms[0]?.key);
  });

  it('do not depend on the rows before', () => {
    const last = echo({ at: 60 });
    expect(read(press(), last).alarms[1]?.key).toBe(read(last).alarms[0]?.key);
  });

  it('cover every report once, and every radio', () =>
    check((rows) => {
      const { alarms } = read(...rows);
      expect(alarms.flatMap(({ reports }) => reports).sort()).toEqual(rows.toSorted());
      for (const radio of ['741234', '745555']) {
        const isNamed = rows.some((row) => row.includes(radio));
        expect(alarms.some((alarm) => alarm.radio === radio)).toBe(isNamed);
      }
    }));

  it('as a log grows, are new only for a new row and never pass to another radio', () =>
    check((rows) => {
      const used = new Map<string, string | null>();
      rows.forEach((row, index) => {
        for (const { key, radio, reports } of read(...rows.slice(0, index + 1)).alarms) {
          if (used.has(key)) expect(radio).toBe(used.get(key) ?? radio);
          else expect(reports).toContain(row);
          used.set(key, radio);
        }
      });
    }));
});

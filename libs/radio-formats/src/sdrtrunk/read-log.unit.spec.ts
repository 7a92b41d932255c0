import { parse } from 'csv-parse/sync';
import { readSdrTrunkLog } from './read-log';
import { call, echo, HEADER, log, press, read, routine, withoutLastColumn } from './testing/log';

describe('a log saved differently', () => {
  const clean = log(
    routine(),
    press(),
    echo(),
    call({ at: 60, from: '745555', to: '[Fire (N), Fire (S)] (P:900 [901, 902])' }),
    echo({ at: 120, details: 'EMERGENCY ALARM ACTIVATION, AGAIN' }),
  );
  const table: string[][] = parse(clean);
  const saved = (write: (cells: string[]) => string) => table.map(write).join('\n');
  const meaning = (text: string) => {
    const { alarms, ...rest } = readSdrTrunkLog(text, 'a.log');
    return { ...rest, alarms: alarms.map((a) => ({ ...a, line: 0, reports: a.reports.length })) };
  };

  it.each([
    ['semicolons', saved((cells) => cells.join(';'))],
    ['tabs', saved((cells) => cells.join('\t'))],
    ['tabs and quotes', saved((cells) => `"${cells.join('"\t"')}"`)],
    ['no quotes', clean.replaceAll('"', '')],
    ['padding', saved((cells) => ` "${cells.join(' " , " ')}" `)],
    ['columns reversed', saved((cells) => cells.toReversed().join(';'))],
    ['a column added', saved((cells) => ['note', ...cells, ''].join(';'))],
    ['a title', `EMERGENCY ALARM ACTIVATION report\nFilter,EMERGENCY\n\n${clean}`],
    ['no header', clean.replace(HEADER, '')],
    ['a header in words', clean.replace(HEADER, HEADER.toLowerCase().replaceAll('_', ' '))],
    ['a second header', `${log()}${clean}`],
    ['blank rows', clean.replaceAll('\n', '\n \n,,,\n')],
    ['a byte-order mark and CRLF', `\uFEFF${clean.replaceAll('\n', '\r\n')}`],
    ['points on its numbers', clean.replace(/"(\d+)"/g, '"$1.0"')],
    ['ISO times', clean.replaceAll('2025:03:04:', '2025-03-04 ')],
  ])('reads the same, keys included, with %s', (_, text) => {
    expect(meaning(text)).toEqual(meaning(clean));
    expect(meaning(text)).toMatchObject({ rows: 5, faults: [], alarms: { length: 3 } });
  });

  it('reads ten columns, with or without header and quotes', () => {
    const text = withoutLastColumn(log(call({ to: 'Fire, East (1201)' })));
    const alarms = [{ radio: '741234', talkgroup: '1201', talkgroupName: 'Fire, East' }];
    const forms = [text, text.replace(/.*\n/, '')];
    for (const form of [...forms, ...forms.map((quoted) => quoted.replaceAll('"', ''))]) {
      expect(meaning(form)).toMatchObject({ alarms, faults: [] });
    }
  });
});

describe('a bad row', () => {
  const row = press();

  it('is reported, and the next is read', () => {
    expect(read(routine().slice(0, -1), 'Total,2', row)).toMatchObject({
      rows: 3,
      alarms: [{ radio: '741234', line: 4 }],
      faults: [
        { file: 'a.log', line: 2, message: 'has a missing or misplaced quote' },
        { file: 'a.log', line: 3, message: 'has only 2 of the 10 cells that a row needs' },
      ],
    });
  });

  it('keeps its alarm and its key whichever quote is missing', () => {
    const alarms = [{ radio: '741234', talkgroup: '1201', key: read(row).alarms[0]?.key }];
    for (const { index } of row.matchAll(/"/g)) {
      const damaged = row.slice(0, index) + row.slice(index + 1);
      expect(read(damaged)).toMatchObject({ alarms, faults: [{ line: 2 }] });
    }
  });

  it('keeps its alarm, and never names another radio, wherever it is cut off', () => {
    for (let end = row.indexOf('EMERGENCY') + 9; end < row.length; end++) {
      const radio = end > row.indexOf('741234') + 7 ? '741234' : null;
      expect(read(row.slice(0, end)).alarms).toMatchObject([{ radio }]);
    }
  });

  it.each([
    ['a cell is lost', row.replace('"",', '')],
    ['a cell is gained', row.replace('"",', '"","",')],
    ['its start is lost', row.slice(row.indexOf('1234'))],
  ])('keeps its alarm, with no radio, when %s', (_, damaged) => {
    const { alarms, faults } = read(damaged);
    expect(alarms).toMatchObject([{ identity: 'unknown' }]);
    expect(faults[0]).toMatchObject({ line: 2 });
  });

  it.each([routine().slice(0, 50), '\0'.repeat(9000)])(
    'does not hide a row joined to it',
    (cut) => {
      const expected = { alarms: [{ radio: '741234', reports: [row] }], faults: [{ line: 2 }] };
      expect(read(cut + row)).toMatchObject(expected);
    },
  );

  it('is not listed past a thousand, but alarms are still found', () => {
    const { alarms, faults, rows } = read(...Array<string>(2000).fill('junk'), row);
    expect({ alarms: alarms.length, faults: faults.length, rows }).toEqual({
      alarms: 1,
      faults: 1001,
      rows: 2001,
    });
  });
});

describe('the file as a whole', () => {
  it.each(['', '{"emergency":1}', 'Decimal,Hex,Alpha Tag\n1201,4b1,EMERGENCY'])(
    'refuses %j',
    (text) => {
      expect(() => readSdrTrunkLog(text, 'a.log')).toThrow('a.log: is not an SDRTrunk call events');
    },
  );

  it('may have no rows yet', () => expect(read()).toEqual({ alarms: [], faults: [], rows: 0 }));

  it('is read as far as it can be without a column', () => {
    const text = withoutLastColumn(withoutLastColumn(log(press())));
    expect(readSdrTrunkLog(text, 'a.log')).toMatchObject({
      alarms: [{ radio: '741234' }],
      faults: [{ line: 1, message: 'has no DETAILS column, which alarms need' }],
    });
  });
});

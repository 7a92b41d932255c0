import { acknowledgement, call, press, read, routine } from './testing/log';

describe('kinds of row', () => {
  it('reads an alarm from the control channel', () => {
    const row = press();
    expect(read(routine(), row)).toEqual({
      rows: 2,
      faults: [],
      alarms: [
        {
          key: expect.stringMatching(/^[0-9a-f]{32}$/),
          radio: '741234',
          identity: 'certain',
          home: null,
          alias: null,
          talkgroup: '1201',
          talkgroupName: 'FD 4B',
          localTime: '2025-03-04T10:15:02',
          at: new Date(2025, 2, 4, 10, 15, 2).toISOString(),
          lastAt: new Date(2025, 2, 4, 10, 15, 2).toISOString(),
          system: null,
          line: 3,
          reports: [row],
        },
      ],
    });
  });

  it.each([
    ['a request', press({ event: 'Request', details: 'EMERGENCY ALARM' }), 'certain', '1201'],
    ['an acknowledgement', acknowledgement(), 'probable', null],
    ['a P25 call', call(), 'probable', '1201'],
    ['a DMR call', call({ protocol: 'DMR', details: 'OPTIONS [EMERGENCY]' }), 'probable', '1201'],
    ['a private call', call({ event: 'Unit To Unit Call', to: ' (741000)' }), 'probable', null],
    ['MDC', press({ protocol: 'MDC-1200', to: '', details: '**EMERGENCY**' }), 'probable', null],
  ])('finds the radio in %s', (_, row, identity, talkgroup) => {
    expect(read(row).alarms).toMatchObject([{ radio: '741234', identity, talkgroup }]);
  });

  it.each([
    routine({ to: '[EMERGENCY] (1201)' }),
    routine({ to: '[MAYDAY, EMERGENCY ALARM ACTIVATION] (1201)' }),
    routine({ from: 'EMERGENCY' }),
    routine({ to: '[A, EMERGENCY, B] (1201)' }).slice(0, -1),
    press({ event: 'Register', details: 'EMERGENCY UNIT REGISTRATION REQUEST' }),
    press({ event: 'SMS', details: 'TESTING EMERGENCY ALARM ACTIVATION AT NOON' }),
    acknowledgement({ to: '[EMERGENCY 1] (741234)', details: 'ACKNOWLEDGE STATUS UPDATE' }),
  ])('finds no alarm in row %#', (row) => expect(read(row).alarms).toEqual([]));
});

describe('FROM', () => {
  const home = { wacn: '781824', system: '930', radio: '720101' };

  it.each(['00741234', '741234.0', ' 741234 ', '741,234', '7.41234E+05'])('reads %j', (from) => {
    expect(read(press({ from }))).toMatchObject({ alarms: [{ radio: '741234' }], faults: [] });
  });

  it.each(['', '0', '-1', '16777213', '16777214', '16777215', '10.1.2.3'])(
    'keeps the alarm, with no radio, for %j',
    (from) => {
      const alarms = [{ radio: null, alias: null, identity: 'unknown' }];
      expect(read(press({ from }))).toMatchObject({ alarms, faults: [] });
    },
  );

  it.each(['7.41E+05', '7,41E+05', '7E+05', '741.234', '#####', '16777216'])(
    'never guesses at %j',
    (from) => {
      expect(read(press({ from }))).toMatchObject({
        alarms: [{ radio: null, alias: null, identity: 'unknown' }],
        faults: [{ file: 'a.log', line: 2, field: 'FROM', message: expect.stringContaining(from) }],
      });
    },
  );

  it.each([
    ['E410 OIC', { radio: null, alias: 'E410 OIC', identity: 'unknown' }],
    ['4E1', { radio: null, alias: '4E1' }],
    ['ISSI 781824.930.720101', { radio: '720101', home }],
    ['ROAM 9001(781824.930.720101)', { radio: '9001', home }],
  ])('reads %j', (from, alarm) => expect(read(press({ from })).alarms).toMatchObject([alarm]));
});

it.each([
  ['[FD 4B, Fire (East)] (1201)', '1201', 'FD 4B, Fire (East)'],
  ['FD 4B (01201)', '1201', 'FD 4B'],
  [' (1201)', '1201', null],
  ['-1201', '1201', null],
  ['[Patch] (P:900 [901, 902])', '900', 'Patch'],
  ['', null, null],
])('reads TO %j', (to, talkgroup, talkgroupName) => {
  expect(read(press({ to })).alarms).toMatchObject([{ talkgroup, talkgroupName }]);
});

describe('TIMESTAMP', () => {
  it.each([
    '2025-03-24 22:15:02',
    '2025-03-24T22:15:02.120',
    '3/24/2025 10:15:02 PM',
    '03/24/25 22:15:02',
    '24/03/2025 22:15:02',
    '24.03.2025 22:15:02',
  ])('reads %s', (time) => {
    const alarms = [{ localTime: '2025-03-24T22:15:02' }];
    expect(read(press({ time }))).toMatchObject({ alarms, faults: [] });
  });

  it.each([
    ['3/4/2025 10:15:02', '2025-03-04T10:15:02'],
    ['3/24/2025 10:15', null],
    ['2025:02:30:10:15:02', null],
  ])('keeps the alarm but reports %s', (time, localTime) => {
    expect(read(press({ time }))).toMatchObject({
      alarms: [{ radio: '741234', localTime }],
      faults: [{ line: 2, field: 'TIMESTAMP' }],
    });
  });
});

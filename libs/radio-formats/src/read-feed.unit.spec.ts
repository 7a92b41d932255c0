import fc from 'fast-check';
import { LiveFeed, readFeed } from './read-feed';
import { echo, HEADER, press } from './sdrtrunk/testing/log';

const T = 1760000000;
const origin = { file: 'f', salt: '' };
const lines = (...all) =>
  all.map((each) => (typeof each === 'string' ? each : JSON.stringify(each))).join('\n');
const read = (...all) => readFeed(lines(...all), origin);
const brief = (alarms) => alarms.map((it) => `${it.radio} ${it.talkgroup} ${it.identity}`);
const found = (...all) => brief(read(...all).alarms);

const call = (more = {}, sources = [741234, 700001]) => ({
  short_name: 'eastco',
  talkgroup: 1201,
  talkgroup_tag: 'MAYDAY',
  start_time: T,
  emergency: 1,
  srcList: sources.map((src) => ({ src, emergency: 0, tag: '' })),
  ...more,
});
const active = (more = {}) => ({
  id: `0_1201_${T}`,
  sys_name: 'eastco',
  unit: 741234,
  talkgroup: 1201,
  talkgroup_alpha_tag: 'EMERGENCY',
  talkgroup_tag: 'Fire-Tac',
  emergency: true,
  start_time: T,
  ...more,
});
const mqtt = (type, more?) => ({
  type,
  ...(type === 'calls_active' ? { calls: [active(more)] } : { call: active(more) }),
  instance_id: 'rx1',
});
const mdc = (op, unitID = '0410', at = 0) => ({
  type: 'MDC1200',
  timestamp: `${T + at}`,
  op,
  arg: '80',
  unitID,
});
const op25 = (...states) => ({
  json_type: 'channel_update',
  channels: Object.keys(states),
  ...states.map((it) => ({ system: 'eastco', tgid: 1201, srcaddr: 741234, emergency: 1, ...it })),
});
const IDLE = { tgid: null, srcaddr: 0 };
const ONE = ['741234 1201 probable'];

describe('call JSON', () => {
  it.each([
    ['takes the first talker as probable', call(), ONE],
    ['passes over IDs that mean unknown', call({}, [-1, 0, 741234]), ONE],
    ['keeps a call with no talkers', call({ srcList: undefined }), ['null 1201 unknown']],
    ["raises nothing for a talkgroup's name", call({ emergency: 0 }), []],
    ['reads a quoted false as false', call({ emergency: 'false' }), []],
  ])('%s', (_, message, alarms) => expect(found(message)).toEqual(alarms));

  it('reads one object, a list and a line each alike, however they are laid out', () => {
    const calls = [call(), call({ emergency: 0 }), call({ start_time: T + 60 }, [5])];
    const texts = [0, 2].flatMap((indent) => [
      JSON.stringify(calls, null, indent),
      JSON.stringify(calls, null, indent).replace(/^ +/gm, ''),
      calls.map((it) => JSON.stringify(it, null, indent)).join('\n'),
    ]);
    for (const text of texts) {
      expect(read(text).faults).toEqual([]);
      expect(found(text)).toEqual([...ONE, '5 1201 probable']);
    }
  });

  it('keeps apart one number on two systems, and two radios in one second', () => {
    expect(found(call(), call({ short_name: 'westco' }), call({}, [5]))).toHaveLength(3);
  });
});

describe('the MQTT plugin', () => {
  it('makes one alarm of all that it says of a call, whoever answers', () => {
    const { alarms } = read(
      `tr/call_start ${JSON.stringify(mqtt('call_start'))}`,
      mqtt('calls_active'),
      mqtt('calls_active', { unit: 700001 }),
      mqtt('call_start', { id: '1_1201', sys_name: 'eastco-2', mon_state_type: 'DUPLICATE' }),
      { topic: 'tr/call_end', payload: JSON.stringify(mqtt('call_end', { unit: 700001 })) },
      { type: 'audio', call: { audio_wav_base64: 'AAAA', metadata: call() } },
    );
    expect(brief(alarms)).toEqual(ONE);
    expect(alarms[0]).toMatchObject({ talkgroupName: 'EMERGENCY', reports: { length: 5 } });
  });

  it('raises a flag that appears part-way, and takes an ID that fills in late', () => {
    const start = mqtt('call_start', { emergency: false, unit: -1 });
    expect(found(start, mqtt('calls_active', { unit: -1 }), mqtt('calls_active'))).toEqual(ONE);
  });

  it('raises nothing for unit messages, rates or quoted falsehood', () => {
    expect(
      read(
        mqtt('call', { emergency: undefined }),
        { type: 'end', end: active({ emergency: false }) },
        { type: 'join', join: active({ emergency: undefined }) },
        { type: 'rates', rates: [], instance_id: 'rx1' },
        mqtt('calls_active', { emergency: 'false' }),
      ),
    ).toMatchObject({ alarms: [], faults: [] });
  });
});

describe('MDC1200', () => {
  it('reads three bursts and their acknowledgement as one press, in decimal', () => {
    const logged = `[2025-10-09 08:53:20.1] (info) ${JSON.stringify(mdc('00'))}`;
    const rest = [mdc('00', '0410', 3), mdc('00', '0410', 6), mdc('20', '0410', 7)];
    expect(found(logged, ...rest, mdc('01', '2216'), mdc('00', '2216', 9))).toEqual([
      '1040 null certain',
      '8726 null certain',
    ]);
  });

  it('never merges alarms with no ID, and tells of an acknowledgement that has no alarm', () => {
    const { alarms, faults } = read(mdc('00', '0000'), mdc('00', '0000'), mdc('20'));
    expect(new Set(alarms.map(({ key }) => key)).size).toBe(2);
    expect(faults).toMatchObject([{ line: 3, message: expect.stringContaining('1040') }]);
  });
});

describe('OP25', () => {
  it('raises a repeated state once, on however many receivers, and again after it has ended', () => {
    const shown = [op25({ srcaddr: 0 }), op25({}), op25({}, {}), op25(IDLE, {})];
    expect(found(...shown)).toEqual(ONE);
    expect(found(...shown, op25(IDLE, IDLE), op25({ emergency: 0, svcopts: 132 }))).toEqual([
      ...ONE,
      ...ONE,
    ]);
  });

  it('raises nothing when idle or routine', () => {
    expect(
      found([op25(IDLE), op25({ emergency: 0, svcopts: 4 }), { json_type: 'trunk_update' }]),
    ).toEqual([]);
  });

  it("clears a SmartNet talkgroup's status bits, and takes the ACK for no new alarm", () => {
    const line = (what) =>
      `03/04/25 10:15:02.120000 [0] SMARTNET ${what} src(04321) tgid(01618/0x065)`;
    const log = [line('GROUP GRANT'), line('EMERGENCY ALARM'), line('EMERGENCY ALARM ACK')];
    expect(found(...log)).toEqual(['4321 1616 certain']);
    expect(read(...log).faults).toEqual([]);
  });
});

it('reads plain JSON, in which only a pressId joins an alarm with no ID', () => {
  const at = { talkgroup: 1201, pressedAt: '2025-03-04T10:15:02Z' };
  expect(
    found({ ...at, pressId: 'a' }, { ...at, pressId: 'a', radio: '00741234' }, at, at, {
      radio: 5,
      emergency: false,
    }),
  ).toEqual(['741234 1201 certain', 'null 1201 unknown', 'null 1201 unknown']);
});

it("takes no vendor's alarm for one of the plugin's envelopes", () => {
  const alarm = { type: 'emergency', emergency: true, instance_id: 'a', radio: 5 };
  expect(found(alarm, { ...alarm, radio: undefined })).toEqual([
    '5 null certain',
    'null null unknown',
  ]);
});

describe('bad input', () => {
  it('loses no alarm after a message that is cut short anywhere, and invents none', () => {
    for (const routine of [
      call({ emergency: 0 }),
      mqtt('calls_active', { emergency: false }),
      mdc('01'),
    ]) {
      for (const text of [JSON.stringify(routine), JSON.stringify(routine, null, 1)]) {
        for (let length = 1; length < text.length; length++) {
          const { alarms, faults } = read(text.slice(0, length), mdc('00'));
          expect([length, brief(alarms), faults.length]).toEqual([
            length,
            ['1040 null certain'],
            1,
          ]);
        }
      }
    }
  });

  it('keeps the emergency of a damaged message, but never half an ID', () => {
    const text = JSON.stringify(call());
    expect(found(text.slice(0, -5))).toEqual(ONE);
    expect(found(text.slice(0, text.indexOf('1234')))).toEqual(['null 1201 unknown']);
  });

  it('refuses what is no feed, or not the format that was named', () => {
    expect(() => read('Decimal,Alpha Tag', '1201,EMERGENCY')).toThrow('is not a radio feed');
    expect(() => read('')).toThrow('is empty');
    expect(() => read(`${'{"a":'.repeat(100)}1${'}'.repeat(100)}`)).toThrow('nested');
    expect(() => readFeed(lines(call({ emergency: 0 })), origin, 'op25')).toThrow('op25');
  });

  it('finds an alarm among any junk', async () => {
    const junk = fc.array(fc.oneof(fc.json({ maxDepth: 3 }), fc.string()), { maxLength: 5 });
    const kept = fc.property(junk, (before) => {
      expect(found(...before, mdc('00'))).toContain('1040 null certain');
    });
    await fc.assert(kept, { seed: 4, numRuns: 300 });
  });
});

it.each([
  ['after', [press(), echo()]],
  ['before', [echo(), press()]],
])('gives a followed press one key when its echo comes %s it, in another file', (_, rows) => {
  const feed = new LiveFeed();
  const [first, second] = rows.map((row) => feed.reader(origin).push([HEADER, row], 1).alarms);
  expect(second).toMatchObject([{ key: first[0].key, radio: '741234' }]);
});

describe('plain JSON', () => {
  it.each([[null], [''], ['null'], [{ kind: 'man down' }], [[]]])(
    'is an alarm with emergency %j',
    (emergency) => {
      const text = JSON.stringify({ radio: 5, emergency, more: 1 });
      expect([found(text), found(text.slice(0, -2))]).toEqual([
        ['5 null certain'],
        ['5 null certain'],
      ]);
    },
  );

  it.each([false, 'false', 0, 'No'])('is no alarm with emergency %j', (emergency) =>
    expect(read({ radio: 5, emergency })).toMatchObject({ alarms: [], faults: [] }),
  );

  it.each([
    { ecc: 'arlington', pressedAt: '2025-03-04T10:15:02Z' },
    { ecc: 'arlington' },
    { pressId: 'a', instance_id: 'console' },
    { pressId: 'a', start_time: T },
  ])('is recognised in %j', (alarm) => expect(found(alarm)).toEqual(['null null unknown']));

  it("is not every message that names a system, and lends a decoder's blank flag no meaning", () => {
    const routine = [{ system: 'eastco', up: true }, call({ emergency: null })];
    expect(read(...routine)).toMatchObject({ alarms: [], faults: [{ line: 1 }] });
    expect(found(call({ emergency: { on: 1 } }))).toEqual(ONE);
  });
});

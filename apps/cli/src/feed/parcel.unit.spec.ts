import { LiveFeed, readFeed } from '#libs/radio-formats';
import { Desk } from './desk';
import { parcelOf } from './parcel';

it.each([
  ['ROAM 741234(781824.930.741234)', '741234'],
  ['ROAM 5(781824.930.741234)', '5'],
  ['ROAM 0(781824.930.741234)', '781824.930.741234'],
  ['ISSI 781824.930.741234', '781824.930.741234'],
])('sends %s as %s', (from, radio) => {
  const log = `TIMESTAMP,DURATION_MS,PROTOCOL,EVENT,FROM,TO,CHANNEL_NUMBER,FREQUENCY,TIMESLOT,DETAILS
"2025:03:04:10:15:02","","APCO-25","EMERGENCY","${from}"," (1201)","","","","EMERGENCY ALARM"`;
  const { alarms } = readFeed(log, { file: 'f', salt: '' });
  expect(alarms.map((alarm) => parcelOf(alarm, { quietAfter: 0 }).input.radio)).toEqual([radio]);
});

describe("an emergency call's other talkers", () => {
  const origin = { file: 'f', salt: '' };
  const call = { sys_name: 'eastco', talkgroup: 1201, emergency: true, start_time: 1760000000 };

  it('are sent as they are heard, under the same press', () => {
    const [sent, reader] = [[], new LiveFeed().reader(origin)];
    const desk = new Desk({ quietAfter: 0 }, (parcels) => sent.push(...parcels));
    [700001, 741234, 741234, -1].forEach((unit, line) => {
      const message = { type: 'calls_active', calls: [{ ...call, unit }] };
      desk.take(reader.push([JSON.stringify(message)], line + 1));
    });
    const press = { radio: '700001', pressId: sent[0].key };
    expect(sent.slice(0, 2).map(({ input }) => input)).toMatchObject([
      { ...press, alsoHeard: undefined },
      { ...press, alsoHeard: ['741234'] },
    ]);
    expect(sent.at(-1).input.alsoHeard).toEqual(['741234']);
  });

  it.each([
    { ...call, srcList: [700001, -1, 741234, 700001].map((src) => ({ src })) },
    { radio: 700001, alsoHeard: ['0741234', null] },
  ])('are read from %j', (message) => {
    const [alarm] = readFeed(JSON.stringify(message), origin).alarms;
    expect(parcelOf(alarm, { quietAfter: 0 }).input).toMatchObject({
      radio: '700001',
      alsoHeard: ['741234'],
    });
  });
});

import { readFeed } from '#libs/radio-formats';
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

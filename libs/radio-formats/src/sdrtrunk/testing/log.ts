import { readSdrTrunkLog } from '../read-log';

export const HEADER =
  'TIMESTAMP,DURATION_MS,PROTOCOL,EVENT,FROM,TO,CHANNEL_NUMBER,FREQUENCY,TIMESLOT,DETAILS,EVENT_ID';

const PRESS = {
  /** Seconds after 10:15:00. */
  at: 2,
  time: '',
  duration: '',
  protocol: 'APCO-25',
  event: 'EMERGENCY',
  from: '741234',
  to: '[FD 4B] (1201)',
  details: 'RADIO EMERGENCY ALARM ACTIVATION',
  id: '',
};
type Cells = Partial<typeof PRESS>;

let nextId = 55501;

/** A row as SDRTrunk writes it. Each is a new event unless it is given an `id`. */
export function press(cells: Cells = {}): string {
  const { at, time, duration, protocol, event, from, to, details, id } = { ...PRESS, ...cells };
  const clock = new Date(Date.UTC(2025, 2, 4, 10, 15, at)).toISOString();
  const stamp = time || clock.slice(0, 19).replace(/[-T]/g, ':');
  const row = [stamp, duration, protocol, event, from, to, '0-101', '851.012500', '', details];
  return [...row, id || nextId++].map((cell) => `"${cell}"`).join(',');
}

export const echo = (cells: Cells = {}) =>
  press({ from: '', details: 'EMERGENCY ALARM ACTIVATION', ...cells });

export const call = (cells: Cells = {}) =>
  press({ event: 'Group Call', details: 'PHASE 1 CALL PRI4 EMERGENCY CIRCUIT', ...cells });

export const routine = (cells: Cells = {}) => call({ details: 'PHASE 1 CALL PRI4', ...cells });

export const acknowledgement = (cells: Cells = {}) =>
  press({
    event: 'Response',
    from: '16777213',
    to: ' (741234)',
    details: 'ACKNOWLEDGE EMERGENCY ALARM REQUEST',
    ...cells,
  });

export const log = (...rows: string[]) => `${[HEADER, ...rows].join('\n')}\n`;
export const read = (...rows: string[]) => readSdrTrunkLog(log(...rows), 'a.log');
export const withoutLastColumn = (text: string) => text.replace(/,[^,\n]*$/gm, '');

import { showValue } from '#libs/input';
import { type Message, secondOf, type Sighting, textOf } from './sighting';

const KINDS: Record<number, Sighting['kind']> = { 0x00: 'alarm', 0x20: 'acknowledgement' };
/** A radio sends a press three times, with a wait for the acknowledgement between. */
const REPEATS_SECONDS = 10;

function hexOf(value: unknown): number | null {
  const digits = /^(?:0x)?0*([0-9a-f]{1,4})$/i.exec(textOf(value) ?? '')?.[1];
  return digits === undefined ? null : parseInt(digits, 16);
}

/** trunk-recorder's log line for an MDC1200 burst, in which all but the time is hexadecimal. */
export function readMdc1200(message: Message, complain: (why: string) => void) {
  if (!/^MDC.?1200$/i.test(textOf(message.type) ?? '')) return undefined;
  const [op, id] = [hexOf(message.op), hexOf(message.unitID)];
  if (op === null) complain(`op: ${showValue(message.op)} is not two hex digits`);
  const kind = op === null ? undefined : KINDS[op];
  if (!kind) return [];
  if (id === null) {
    complain(`unitID: ${showValue(message.unitID)} is not an ID; the alarm is kept without one`);
  }
  const sighting: Sighting = {
    kind,
    radio: id ? String(id) : null,
    talkgroup: null,
    second: secondOf(message.timestamp),
    repeatsWithin: REPEATS_SECONDS,
  };
  return [sighting];
}

import { type Reader, tagged } from '#libs/event-store';
import { evacuations } from '../call-the-roll/evacuations';
import { pars } from '../call-the-roll/pars';
import { passAlarms } from '../rescue/pass-alarms';
import { openMaydays } from '../run-mayday/maydays';
import { openActivations } from './activations-copy';
import { openOn } from './on-incident';

/** Names each emergency that keeps an incident from closing (rule C18). */
export async function stillOpenOn(reader: Reader, incident: string): Promise<string[]> {
  const activations = await reader.find(openActivations, { all: tagged({ incident }) });
  const maydays = await openMaydays(reader, { incident });
  return [
    ...activations.map(
      (it) => `the activation from ${it.unit?.name ?? it.radio ?? 'an unknown radio'}`,
    ),
    ...maydays.map((it) => `the Mayday for ${it.member ?? it.unit?.name ?? 'an unknown member'}`),
    ...(await openOn(reader, pars, incident)).map(() => 'the PAR'),
    ...(await openOn(reader, evacuations, incident)).map(() => 'the evacuation'),
    ...(await openOn(reader, passAlarms, incident)).map(() => 'a PASS alarm'),
  ];
}

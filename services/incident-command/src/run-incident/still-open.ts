import { type Reader, tagged } from '#libs/event-store';
import { openActivations } from './activations-copy';

/** Names each emergency that keeps an incident from closing (rule C18). */
export async function stillOpenOn(reader: Reader, incident: string): Promise<string[]> {
  const activations = await reader.find(openActivations, { all: tagged({ incident }) });
  return activations.map(
    (it) => `the activation from ${it.unit?.name ?? it.radio ?? 'an unknown radio'}`,
  );
}

import { distinct } from '#libs/contracts';
import { including, newest, type Scene, sceneOf, type Surroundings } from '#libs/policy';
import type { Activation } from './activation';

export interface Around extends Surroundings {
  /** The radio's home, as it is called on the air. */
  homeName: string | null;
  /** Seconds for which the radio keeps its microphone open after a press. */
  hotMicrophone: number;
}

/** A radio with no alias goes by its number (rule C3). */
export const callSignsOf = ({ unit, radio, hailedByNumber }: Activation): string[] =>
  distinct([unit?.name, hailedByNumber ? radio : null]);

export const locationOf = (it: Activation, around: Surroundings) =>
  newest(around.location, it.location);

export function sceneFor(it: Activation, around: Around): Scene {
  const callSign = callSignsOf(it).slice(0, 1);
  const focus = { owner: it.id, holds: 'distress', unit: it.unit, channel: it.channel } as const;
  return including(sceneOf({ ...around, location: locationOf(it, around) }, focus), {
    words: { unit: callSign[0], radio: it.radio, home: around.homeName },
    targets: { 'the-unit': callSign, 'home-jurisdiction': [it.home ?? it.ecc] },
    facts: {
      situation: it.situation,
      cause: it.distress ?? undefined,
      buttonPressed: it.presses > 0,
    },
  });
}

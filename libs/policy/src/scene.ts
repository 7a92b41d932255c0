import type { HoldReason, IncidentRef, Instant, Named } from '#libs/contracts';
import type { Pack } from './schema/pack';
import { type Condition, listed } from './schema/parts';
import {
  type ChannelWord,
  type Facts,
  type Placeholder,
  PLACEHOLDERS,
  type Target,
} from './vocabulary';

export type Words = Partial<Record<Placeholder, string | null | undefined>>;

/** All that a pack's words, targets, channels and conditions can refer to, at one moment. */
export interface Scene {
  pack: Pack;
  now: Instant;
  /** The id of the activation, Mayday or other thing whose tasks and clocks these are. */
  owner: string;
  /** The reason under which it holds channels and the ECC's condition. */
  holds?: HoldReason;
  ecc: string;
  /** The incident's jurisdiction, where its commander signs in. */
  host: string | null;
  incident: IncidentRef | null;
  unit: Named | null;
  words: Words;
  targets: Partial<Record<Target, string[]>>;
  channels: Partial<Record<ChannelWord, Named[]>>;
  facts: Facts;
}

export function holds(condition: Condition | undefined, facts: Facts): boolean {
  return Object.entries(condition ?? {}).every(([fact, wanted]) => {
    const actual = facts[fact as keyof Facts];
    if (typeof wanted === 'boolean') return Boolean(actual) === wanted;
    return listed<unknown>(wanted).includes(actual);
  });
}

/** One pass, so that braces in a unit's name stay text. Slots that are not ours are left in. */
export const fill = (template: string, words: Words): string =>
  template.replace(/{(\w+)}/g, (slot, name: string) => {
    if (!Object.hasOwn(PLACEHOLDERS, name)) return slot;
    return words[name as Placeholder] ?? PLACEHOLDERS[name as Placeholder];
  });

/** The scene with a few more things known. */
export const including = (
  scene: Scene,
  more: Partial<Pick<Scene, 'words' | 'targets' | 'channels' | 'facts'>>,
): Scene => ({
  ...scene,
  words: { ...scene.words, ...more.words },
  targets: { ...scene.targets, ...more.targets },
  channels: { ...scene.channels, ...more.channels },
  facts: { ...scene.facts, ...more.facts },
});

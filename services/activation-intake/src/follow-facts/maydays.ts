import { keyOf, type Named } from '#libs/contracts';
import {
  project,
  type Projection,
  react,
  type Reader,
  type ReadModel,
  tagged,
} from '#libs/event-store';
import { respond } from '#libs/policy';
import { activations, decide, openActivations } from '../activations';
import { decideMaydayCleared, decideMaydayMerged } from '../domain/mayday-link';
import { joinMayday } from '../domain/outcomes';
import { sceneFor } from '../domain/scene';

interface KnownMayday {
  id: string;
  unit: Named | null;
  origin: string;
  declaredBy: string;
  open: boolean;
}

const maydays: ReadModel<KnownMayday> = {
  table: 'maydays_v1',
  key: (mayday) => mayday.id,
  sort: (mayday) => mayday.declaredBy,
  tags: ({ open, unit }) => tagged({ open, unit: unit && keyOf(unit) }),
};

export const maydaysCopy: Projection = {
  models: [maydays],
  handlers: [
    project(['mayday.declared'], (to, { id, data: { maydayId, unit, origin } }) => {
      to.put(maydays, { id: maydayId, unit, origin, declaredBy: id, open: true });
    }),
    project(
      ['mayday.updated', 'mayday.cleared', 'mayday.merged', 'mayday.reopened'],
      async (to, next) => {
        const known = await to.get(maydays, next.data.maydayId);
        const open = next.type === 'mayday.updated' || next.type === 'mayday.reopened';
        if (known) to.put(maydays, { ...known, unit: next.data.unit, open });
      },
    ),
  ],
};

const hasNoRadio = async (reader: Reader, { id, origin }: KnownMayday) =>
  origin !== 'button' && (await openActivations(reader, { mayday: id })).length === 0;

/** The unit's oldest open Mayday with no radio yet, which its next press joins (rule C4). */
export async function maydayAwaitingARadio(reader: Reader, unit: Named) {
  for (const mayday of await reader.find(maydays, {
    all: tagged({ open: true, unit: keyOf(unit) }),
  })) {
    if (await hasNoRadio(reader, mayday)) return mayday.id;
  }
  return undefined;
}

export const maydayReactions = [
  react(['mayday.declared'], async (work, { data: { activationId } }) => {
    const it = activationId === null ? undefined : await work.load(activations, activationId);
    if (it)
      await decide(work, it, (now, around) => respond('mayday-confirmed', sceneFor(now, around)));
  }),

  // A spoken Mayday takes in the unit's oldest open activation, and no other (rule C6).
  react(['mayday.declared', 'mayday.updated'], async (work, { data: { maydayId, unit } }) => {
    const mayday = await work.get(maydays, maydayId);
    if (!unit || mayday?.origin !== 'spoken' || !(await hasNoRadio(work, mayday))) return;
    const own = await openActivations(work, { unit: keyOf(unit) });
    const oldest = own.find((it) => it.source !== 'voice' && !it.maydayId);
    if (oldest) await decide(work, oldest, (it, around) => joinMayday(it, around, maydayId));
  }),

  react(['mayday.cleared'], async (work, { data }) => {
    for (const it of await openActivations(work, { mayday: data.maydayId })) {
      await decide(work, it, (now, around) => decideMaydayCleared(now, around, data));
    }
  }),

  react(['mayday.merged'], async (work, { data }) => {
    for (const it of await openActivations(work, { mayday: data.maydayId })) {
      await work.append(activations, it.id, decideMaydayMerged(it, data.into));
    }
  }),
];

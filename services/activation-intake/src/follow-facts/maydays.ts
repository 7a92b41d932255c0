import { isSame, keyOf, type Named } from '#libs/contracts';
import {
  project,
  type Projection,
  react,
  type Reader,
  type ReadModel,
  tagged,
  type Work,
} from '#libs/event-store';
import { respond } from '#libs/policy';
import { activations, decide, openActivations } from '../activations';
import type { Activation } from '../domain/activation';
import { decideMaydayCleared, decideOtherMayday, decideOwnEmergency } from '../domain/mayday-link';
import { joinMayday } from '../domain/outcomes';
import { sceneFor } from '../domain/scene';

interface KnownMayday {
  id: string;
  unit: Named | null;
  spoken: boolean;
  /** For good: once one radio has joined, any further radio is an emergency of its own (rule C4). */
  hadRadio: boolean;
  declaredBy: string;
  open: boolean;
}

const maydays: ReadModel<KnownMayday> = {
  table: 'maydays_v1',
  key: (mayday) => mayday.id,
  sort: (mayday) => mayday.declaredBy,
  tags: ({ open, hadRadio, unit }) =>
    tagged({ awaitsRadio: open && !hadRadio && unit && keyOf(unit) }),
};

export const maydaysCopy: Projection = {
  models: [maydays],
  handlers: [
    project(['mayday.declared'], (to, { id, data: { maydayId, unit, origin } }) => {
      const [spoken, hadRadio] = [origin === 'spoken', origin === 'button'];
      to.put(maydays, { id: maydayId, unit, spoken, hadRadio, declaredBy: id, open: true });
    }),
    project(
      ['mayday.updated', 'mayday.cleared', 'mayday.merged', 'mayday.reopened'],
      async (to, next) => {
        const known = await to.get(maydays, next.data.maydayId);
        const open = next.type === 'mayday.updated' || next.type === 'mayday.reopened';
        if (known) to.put(maydays, { ...known, unit: next.data.unit, open });
      },
    ),
    project(['activation.joined-mayday'], async (to, { data }) => {
      const known = await to.get(maydays, data.maydayId);
      if (known) to.put(maydays, { ...known, hadRadio: true });
    }),
  ],
};

/** The unit's oldest open Mayday with no radio yet, which its next press joins (rule C4). */
export async function maydayAwaitingARadio(reader: Reader, unit: Named) {
  return (await reader.find(maydays, { all: tagged({ awaitsRadio: keyOf(unit) }) }))[0]?.id;
}

/** A press joined a Mayday because they were one unit's. If that proves wrong, they part. */
async function partIfOthers(work: Work, it: Activation): Promise<void> {
  const unit = it.maydayId === null ? null : (await work.get(maydays, it.maydayId))?.unit;
  if (!unit || !it.unit || it.raisedItsMayday || isSame(unit, it.unit)) return;
  await decide(work, it, (now, around) => decideOwnEmergency(now, around, around.now));
}

export const maydayReactions = [
  react(['mayday.declared'], async (work, { data: { activationId } }) => {
    const it = activationId === null ? undefined : await work.load(activations, activationId);
    if (it)
      await decide(work, it, (now, around) => respond('mayday-confirmed', sceneFor(now, around)));
  }),

  // A spoken Mayday takes in the unit's oldest open activation, and no other (rule C6).
  react(['mayday.declared', 'mayday.updated'], async (work, { type, data }) => {
    const { maydayId, unit } = data;
    const mayday = await work.get(maydays, maydayId);
    const unitIsNews = type === 'mayday.declared' || data.formerUnit !== undefined;
    if (!unit || !unitIsNews || !mayday?.spoken || mayday.hadRadio) return;
    const oldest = (await openActivations(work, { unit: keyOf(unit) })).find(
      (it) => it.source !== 'voice',
    );
    if (oldest && !oldest.maydayId)
      await decide(work, oldest, (it, around) => joinMayday(it, around, maydayId));
  }),

  react(['mayday.updated'], async (work, { data }) => {
    for (const it of await openActivations(work, { mayday: data.maydayId }))
      await partIfOthers(work, it);
  }),

  react(['activation.identified'], async (work, { data }) => {
    const it = await work.load(activations, data.activationId);
    if (it) await partIfOthers(work, it);
  }),

  react(['mayday.cleared'], async (work, { data }) => {
    for (const it of await openActivations(work, { mayday: data.maydayId })) {
      await decide(work, it, (now, around) => decideMaydayCleared(now, around, data));
    }
  }),

  // A press follows its Mayday into a joined record, and back out if the join is undone.
  react(['mayday.merged', 'mayday.reopened'], async (work, { type, data }) => {
    const [where, to] =
      type === 'mayday.merged'
        ? [{ mayday: data.maydayId }, data.into]
        : [{ formerMayday: data.maydayId }, data.maydayId];
    for (const it of await openActivations(work, where))
      await work.append(activations, it.id, decideOtherMayday(it, to));
  }),
];

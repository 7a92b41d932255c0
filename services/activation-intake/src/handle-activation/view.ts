import {
  type ActivationView,
  type Actor,
  audienceOf,
  nameKey,
  normaliseRadioId,
  routes,
} from '#libs/contracts';
import { type Reader, type Snapshot, tagged } from '#libs/event-store';
import { currentPack } from '#libs/local-copies';
import { page, query, seenBy, visible } from '#libs/operations';
import { fill, type Pack } from '#libs/policy';
import { activations, aroundOf } from '../activations';
import { type Activation, scopeOf } from '../domain/activation';
import { locationOf, sceneFor } from '../domain/scene';

export async function activationFor(reader: Reader, caller: Actor, id: string) {
  const found = await reader.get(activations.model, id);
  return visible(caller, 'activation', found, ({ state }) => audienceOf(scopeOf(state)));
}

async function viewOf(reader: Reader, { state, clocks }: Snapshot<Activation>) {
  const around = await aroundOf(reader, state);
  const { words } = sceneFor(state, around);
  const allClearOf = ({ activation }: Pack) => {
    const script = activation.replies['all-clear'].words;
    return script === undefined ? null : fill(script, words);
  };
  const allClear = allClearOf(around.pack);
  // When a visiting unit's home phrase differs, the dispatcher is shown both (rule C6).
  const atHome = state.home === null ? null : allClearOf(await currentPack(reader, state.home));
  return {
    ...state,
    location: state.phase === 'closed' ? state.location : locationOf(state, around),
    clocks: clocks.toSorted((a, b) => a.dueAt.localeCompare(b.dueAt)),
    allClear,
    homeAllClear: atHome === allClear ? null : atHome,
  } satisfies ActivationView;
}

export const show = async (reader: Reader, caller: Actor, id: string) =>
  viewOf(reader, await activationFor(reader, caller, id));

export const activationQueries = [
  query(routes.getActivation, (reader, { caller, id }) => show(reader, caller, id)),
  query(routes.listActivations, (reader, { caller, input }) => {
    const { status, incident, unit } = input;
    const radio = normaliseRadioId(input.radio) ?? input.radio;
    const all = [
      ...seenBy(caller),
      ...tagged({ status, incident, radio, unitName: unit && nameKey(unit) }),
    ];
    return page(reader, activations.model, { all }, input, (each) => viewOf(reader, each));
  }),
];

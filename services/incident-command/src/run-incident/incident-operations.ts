import {
  distinctNamed,
  keyOf,
  type Named,
  nameKey,
  normaliseRadioId,
  Problem,
  routes,
} from '#libs/contracts';
import { type Reader, tagged } from '#libs/event-store';
import { channels, identify, lookAround, mustBeEcc, packAt, units } from '#libs/local-copies';
import { command, mustBelongTo, ownJurisdiction, page, query, seenBy } from '#libs/operations';
import {
  type Airwaves,
  assignmentOf,
  decideBenchmark,
  decideClose,
  decideCommand,
  decideMove,
  decideOpen,
  decideRelease,
  decideRelocate,
  warn,
} from '../domain/incident-rules';
import { centres } from '../hold-the-air/centres';
import { assign, whyUnavailable } from './assign';
import { decideOnIncident, incidentFor, incidents, onOpenIncident, unitAt } from './incidents';
import { stillOpenOn } from './still-open';

async function channelsFor(
  reader: Reader,
  ecc: string,
  input: { channel: string; commandChannel?: string },
) {
  const find = (field: string, name: string) => identify(field, reader, channels, name, [ecc]);
  const channel = await find('channel', input.channel);
  const commandChannel = input.commandChannel
    ? await find('commandChannel', input.commandChannel)
    : null;
  const air: Airwaves = {
    channels: [],
    failsoft: (await reader.load(centres, ecc))?.failsoft ?? false,
  };
  for (const each of distinctNamed([channel, commandChannel])) {
    air.channels.push({ channel: each, listed: await reader.get(channels, keyOf(each)) });
  }
  return { channel, commandChannel, air };
}

const openIncident = command(routes.openIncident, async (work, { caller, input }) => {
  const { id: ecc } = await mustBeEcc(work, 'ecc', input.ecc ?? ownJurisdiction(caller));
  mustBelongTo(caller, ecc);
  const id = work.newId();
  const { number = id.slice(-6).toUpperCase(), kind, location } = input;
  const same = tagged({ status: 'open', sees: ecc, number: nameKey(number) });
  if ((await work.search(incidents, { all: same })).length > 0) {
    throw Problem.of('refused', `${ecc} already has an open incident ${number}`);
  }
  const { air, ...on } = await channelsFor(work, ecc, input);
  const around = await lookAround(work, { ecc });
  const opening = { incident: { id, number }, ecc, kind, location, ...on };
  const pinned = { pack: around.pack.ref, openedAt: work.now };
  await work.append(incidents, id, decideOpen({ ...opening, ...pinned }, around, air));
  for (const [index, name] of input.units.entries()) {
    const unit = await identify(`units[${index}]`, work, units, name, [ecc]);
    // One unit that cannot come is no reason to have no incident.
    const obstacle = await whyUnavailable(work, { id, ecc }, unit);
    if (obstacle)
      await decideOnIncident(work, id, (it) => [warn(it, 'unit-unavailable', obstacle, { unit })]);
    else await assign(work, { id, ecc }, { unit });
  }
  return incidentFor(work, caller, id);
});

async function firstRadioOf(reader: Reader, unit: Named): Promise<string | null> {
  return (await reader.get(units, keyOf(unit)))?.radios[0] ?? null;
}

export const incidentOperations = [
  openIncident,

  query(routes.getIncident, (reader, { caller, id }) => incidentFor(reader, caller, id)),

  query(routes.listIncidents, (reader, { caller, input }) => {
    const { status, number } = input;
    const all = [...seenBy(caller), ...tagged({ status, number: number && nameKey(number) })];
    return page(reader, incidents.model, { all }, input, ({ state }) => state);
  }),

  command(routes.assignUnit, (work, request) =>
    onOpenIncident(work, request, 'assign', async (it) => {
      const { input } = request;
      const unit = await unitAt(work, it, 'unit', input.unit);
      const before = assignmentOf(it, unit);
      if (input.hazard !== undefined && !(input.division ?? before?.division)) {
        throw Problem.inField('division', 'is required with hazard, which rates a division');
      }
      // A smaller crew could hide a missing member, so that change must say who made it and why.
      if (input.crew !== undefined && input.crew < (before?.crew ?? 0)) {
        throw Problem.inField('crew', 'is less than it was; correct it with a name and a reason');
      }
      await assign(work, it, { ...input, unit });
    }),
  ),

  command(routes.releaseUnit, (work, request) =>
    onOpenIncident(work, request, 'release-unit', async (it) => {
      const unit = await unitAt(work, it, 'unit', request.input.unit);
      await work.append(incidents, it.id, decideRelease(it, unit));
    }),
  ),

  command(routes.establishCommand, (work, request) =>
    onOpenIncident(work, request, 'establish-command', async (it) => {
      const { name } = request.input;
      const unit = await unitAt(work, it, 'unit', request.input.unit);
      const radio = normaliseRadioId(request.input.radio) ?? (await firstRadioOf(work, unit));
      await assign(work, it, { unit });
      await decideOnIncident(work, it.id, (now, around) =>
        decideCommand(now, around, { unit, name, radio }),
      );
    }),
  ),

  command(routes.moveIncident, (work, request) =>
    onOpenIncident(work, request, 'move-incident', async (it) => {
      const { air, channel, commandChannel } = await channelsFor(work, it.ecc, request.input);
      const to = { channel, commandChannel: commandChannel ?? it.commandChannel };
      await decideOnIncident(work, it.id, (now, around) => decideMove(now, around, to, air));
    }),
  ),

  command(routes.relocateIncident, (work, request) =>
    onOpenIncident(work, request, 'relocate-incident', ({ id }) =>
      decideOnIncident(work, id, (it, around) =>
        decideRelocate(it, around, request.input.location),
      ),
    ),
  ),

  command(routes.reachBenchmark, (work, request) =>
    onOpenIncident(work, request, 'benchmark', async ({ id, pack }) => {
      const { benchmark } = request.input;
      const known = Object.keys((await packAt(work, pack)).benchmarks);
      if (!known.includes(benchmark)) {
        throw Problem.inField(
          'benchmark',
          `is not one of the pack's: ${known.join(', ') || 'it has none'}`,
        );
      }
      await decideOnIncident(work, id, (it, around) => decideBenchmark(it, around, benchmark));
    }),
  ),

  command(routes.closeIncident, (work, request) =>
    onOpenIncident(work, request, 'close-incident', async ({ id }) => {
      const stillOpen = await stillOpenOn(work, id);
      await decideOnIncident(work, id, (it, around) => decideClose(it, around, stillOpen));
    }),
  ),
];

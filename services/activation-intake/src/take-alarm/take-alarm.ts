import {
  type FeedReport,
  type Jurisdiction,
  keyOf,
  refOf,
  routes,
  stopClock,
} from '#libs/contracts';
import type { Work } from '#libs/event-store';
import {
  bestGuess,
  currentPack,
  firstEcc,
  incidentOfUnit,
  jurisdictions,
  onlyIncidentOn,
  units,
} from '#libs/local-copies';
import { command, ownJurisdiction } from '#libs/operations';
import { activations, aroundOf, decide, openActivations } from '../activations';
import { decideOpening, decideRepeat, opened, type Opening } from '../domain/opening';
import { CLOCKS, decideSpokenDistress } from '../domain/outcomes';
import { sharedAmong, situationOf } from '../domain/placing';
import { joinSamePress } from '../feeds/same-press';
import { isOnSystem, traceReport } from '../feeds/trace-report';
import { maydayAwaitingARadio } from '../follow-facts/maydays';
import { followRadio } from './follow-radio';
import { findChannel, place, type Selection } from './trace-alarm';

const MAX_REPORTS = 50;

type Alarm = Pick<Opening, 'source' | 'radio' | 'system' | 'identity' | 'unit' | 'assignedTo'> & {
  home: Jurisdiction | null;
  selection: Selection;
  reportedTo: string;
  attended: boolean;
  report?: FeedReport;
  location?: string;
  heardBy?: string;
};

async function open(work: Work, { selection, reportedTo, report, ...alarm }: Alarm) {
  const { source, unit, home, attended } = alarm;
  const incident = unit
    ? await incidentOfUnit(work, unit)
    : await onlyIncidentOn(work, selection.selected);
  const isVoice = source === 'voice';
  const to = await place(work, { ...selection, home, incident }, { reportedTo, isVoice });
  const maydayId = unit && !isVoice ? await maydayAwaitingARadio(work, unit) : undefined;
  const opening: Opening = {
    ...report,
    ...to.cite,
    activationId: work.newId(),
    source,
    radio: alarm.radio,
    system: alarm.system,
    identity: alarm.identity,
    unit,
    assignedTo: alarm.assignedTo,
    home: home?.id ?? null,
    ecc: to.ecc,
    channel: to.channel,
    incident: incident && refOf(incident),
    situation: maydayId ? 'mayday' : situationOf(alarm, incident),
    sharedWith: sharedAmong(to.ecc, home?.id, incident?.ecc, ...to.listeners, alarm.heardBy),
    pack: (await currentPack(work, to.ecc)).ref,
    receivedAt: work.now,
  };
  const around = await aroundOf(work, opened(opening));
  const location = alarm.location ? { text: alarm.location, asOf: work.now } : around.location;
  const events = decideOpening(opening, { ...around, location }, { maydayId, attended });
  await work.append(activations, opening.activationId, events);
  return { activationId: opening.activationId, ecc: to.ecc, repeated: false };
}

export const reportAlarm = command(routes.reportAlarm, async (work, { caller, input }) => {
  const traced = await traceReport(work, caller, input);
  const { reportedTo, talkgroup, selection, radio, owner } = traced;
  const identity = radio === null ? 'unknown' : (input.identity ?? 'certain');
  const report: FeedReport = {
    selectedChannel: selection.selected ?? undefined,
    talkgroup,
    alias: input.alias,
    reportedAt: input.reportedAt,
    pressId: input.pressId,
    pressedAt: input.pressedAt,
    reports: input.reports?.slice(0, MAX_REPORTS).flatMap((each) => each ?? []),
    alsoHeard: traced.alsoHeard,
  };

  // An imported list may route an alarm away from the ECC that heard it, but never hide it.
  const keptInformed = owner?.alias?.isImported ? reportedTo : undefined;

  const known = await joinSamePress(work, { caller, report, traced, identity });
  if (known) return { activationId: known.id, ecc: known.ecc, repeated: true };

  // Alarms with no ID at all are never merged (rule C3).
  const sameId = radio === null ? [] : await openActivations(work, { radio });
  const earlier = sameId.find((it) => isOnSystem(it, traced));
  if (earlier) {
    await decide(work, earlier, (it, around) => decideRepeat(it, around, report));
    // A second receiver may have its own name for the channel, which is no sign that the radio moved.
    const heardBy =
      !earlier.home && (input.ecc ?? ownJurisdiction(caller)) ? reportedTo : keptInformed;
    await followRadio(
      work,
      earlier,
      selection.listed
        ? { ...selection, heardBy: keptInformed }
        : { selected: null, listed: null, heardBy },
    );
    return { activationId: earlier.id, ecc: earlier.ecc, repeated: true };
  }
  return open(work, {
    source: input.device,
    radio,
    system: owner?.system ?? null,
    identity,
    unit: owner?.alias?.unit ?? null,
    assignedTo: owner?.alias?.assignedTo ?? 'apparatus',
    home: owner?.home ?? null,
    selection,
    reportedTo,
    report,
    heardBy: keptInformed,
    // Even one typed in by hand has to be taken up, as it may have gone to another ECC.
    attended: false,
  });
});

export const reportDistressCall = command(routes.reportDistressCall, async (work, request) => {
  const { caller, input } = request;
  const reportedTo = await firstEcc(work, input.ecc, ownJurisdiction(caller));
  const selection = await findChannel(work, input, [reportedTo]);
  const near = [selection.listed?.jurisdiction, reportedTo];
  const unit = input.unit ? await bestGuess(work, units, input.unit, near) : null;
  const heardByEcc = (ecc: string | undefined) =>
    caller.role !== 'commander' && ecc === (ownJurisdiction(caller) ?? ecc);

  const own = unit ? await openActivations(work, { unit: keyOf(unit) }) : [];
  const earlier = own.find((it) => !it.distress) ?? own[0];
  if (earlier) {
    const location = input.location ? { text: input.location, asOf: work.now } : earlier.location;
    const heard = { ...selection, isVoice: true, heardBy: ownJurisdiction(caller) };
    await decide(work, { ...(await followRadio(work, earlier, heard)), location }, (it, around) => [
      ...(heardByEcc(it.ecc) ? [stopClock(CLOCKS.unattended)] : []),
      ...decideSpokenDistress(it, around),
    ]);
    return { activationId: earlier.id, ecc: earlier.ecc, repeated: true };
  }
  const home = (unit?.jurisdiction && (await work.get(jurisdictions, unit.jurisdiction))) || null;
  return open(work, {
    source: 'voice',
    radio: null,
    system: null,
    identity: unit ? 'certain' : 'unknown',
    unit,
    assignedTo: 'apparatus',
    home,
    selection,
    reportedTo,
    location: input.location,
    heardBy: ownJurisdiction(caller),
    attended: heardByEcc(selection.listed?.jurisdiction ?? home?.id ?? reportedTo),
  });
});

import type { Actor, FeedReport } from '#libs/contracts';
import type { Work } from '#libs/event-store';
import { activations, decide } from '../activations';
import type { Activation } from '../domain/activation';
import {
  decideUnlistedRadio,
  isAlreadyCleared,
  radioHeard,
  reportedAgain,
} from '../domain/feed-press';
import { identifyAs } from '../follow-facts/late-facts';
import { followRadio } from '../take-alarm/follow-radio';
import { pressesOfRadio, pressNamed } from './presses';
import type { Traced } from './trace-report';

interface Heard {
  caller: Actor;
  report: FeedReport;
  traced: Traced;
  identity: Activation['identity'];
}

/** The open activation that its feed says a report is of, or the closed one that it surely is. */
async function activationOf(work: Work, { caller, report, traced }: Heard) {
  const named = await pressNamed(work, caller, report, traced);
  const { now } = work;
  if (named && !named.closedAt) return named;
  const [latest] = report.pressedAt ? await pressesOfRadio(work, traced) : [];
  // An ID that comes after the close names a radio that nobody has hailed.
  const isKnown = named && (named.radio !== null || traced.radio === null);
  if (isKnown && isAlreadyCleared(named, report, { now, isNamed: true })) return named;
  return latest && isAlreadyCleared(latest, report, { now, isNamed: false }) ? latest : undefined;
}

/** An ID that fills in late identifies the activation, and restarts no clock (rule C4). */
async function learnRadio(work: Work, before: Activation, { traced, identity }: Heard) {
  const { radio, owner } = traced;
  const isSurer = before.identity === 'probable' && identity === 'certain';
  if (radio === null || (before.radio !== null && !isSurer)) return;
  const home = before.home ?? owner?.home?.id ?? null;
  // What a person has said of whose it is stands.
  const sure = before.identity === 'certain' ? 'certain' : identity;
  const heard = { radio, system: owner?.system ?? null, identity: sure, home };
  await work.append(activations, before.id, [radioHeard(before, heard)]);
  if (before.radio !== null) return;

  const it = { ...before, ...heard };
  if (!owner?.alias || it.unit) return decide(work, it, decideUnlistedRadio);
  const { unit, assignedTo } = owner.alias;
  const found = { unit, assignedTo, home, identity };
  await identifyAs(work, it, found);
}

/** Puts a further report of a known press on its activation's record, and gives that activation. */
export async function joinSamePress(work: Work, heard: Heard): Promise<Activation | undefined> {
  const id = (await activationOf(work, heard))?.activationId;
  const it = id === undefined ? undefined : await work.load(activations, id);
  if (!it) return undefined;
  await work.append(activations, it.id, [reportedAgain(it, heard.report)]);
  if (it.phase === 'closed') return it;

  await learnRadio(work, it, heard);
  const { selection } = heard.traced;
  // The radio's own pack may send it to another channel than an alarm with no ID went to.
  if (selection.listed)
    await followRadio(work, (await work.load(activations, it.id)) ?? it, selection);
  return it;
}

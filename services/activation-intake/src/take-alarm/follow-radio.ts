import { isSame } from '#libs/contracts';
import type { Work } from '#libs/event-store';
import { jurisdictions } from '#libs/local-copies';
import { activations, decide } from '../activations';
import type { Activation } from '../domain/activation';
import { decideMove } from '../domain/facts';
import { sharedAmong } from '../domain/placing';
import { incidentNow } from '../follow-facts/late-facts';
import { place, type Selection } from './trace-alarm';

interface Heard extends Selection {
  /** A voice is where it was heard, wherever a button would send the radio. */
  isVoice?: boolean;
  /** An ECC that has heard it, whom nothing else may concern. */
  heardBy?: string;
  /** Records the move even if it changes nothing. */
  always?: boolean;
}

/** Follows an open activation to the channel that its radio or its crew is now on. */
export async function followRadio(work: Work, it: Activation, heard: Heard): Promise<Activation> {
  const { selected, heardBy, isVoice = it.source === 'voice' } = heard;
  const home = (it.home === null ? null : await work.get(jurisdictions, it.home)) ?? null;
  const to =
    selected &&
    (await place(work, { ...heard, home, incident: null }, { reportedTo: it.ecc, isVoice }));
  const channel = to ? (to.isFallback ? selected : to.channel) : it.channel;
  const concerned = [...(to?.listeners ?? []), heardBy];
  const isNews = sharedAmong(it.ecc, ...concerned).some((id) => !it.sharedWith.includes(id));
  if (!heard.always && !isNews && isSame(channel, it.channel)) return it;

  const moved = { channel, selectedChannel: selected ?? it.selectedChannel };
  const incident = await incidentNow(work, { ...it, ...moved }, it.unit);
  await decide(work, it, (now, around) => decideMove(now, around, moved, concerned), { incident });
  return (await work.load(activations, it.id)) ?? it;
}

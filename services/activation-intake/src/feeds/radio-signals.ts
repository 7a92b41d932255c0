import { type Actor, audienceOf, event, Problem, routes } from '#libs/contracts';
import type { Reader } from '#libs/event-store';
import { belongsTo, command } from '#libs/operations';
import { activations } from '../activations';
import { type Activation, scopeOf, who } from '../domain/activation';
import { followRadio } from '../take-alarm/follow-radio';
import { pressesOfRadio, reporterOf } from './presses';
import { type Traced, traceReport } from './trace-report';

/** The radio's open activation, else its latest, if the caller reported it or may see it. */
async function activationOfRadio(
  reader: Reader,
  caller: Actor,
  traced: Traced,
): Promise<Activation | undefined> {
  const all = await pressesOfRadio(reader, traced);
  const known = all.find((each) => !each.closedAt) ?? all[0];
  const it = known && (await reader.load(activations, known.activationId));
  if (!it) return undefined;
  const reportedIt = known.reporters.includes(reporterOf(caller));
  return reportedIt || belongsTo(caller, audienceOf(scopeOf(it))) ? it : undefined;
}

/** A feed knows radios, not activations. */
export const radioSignals = [
  command(routes.reportRadioReset, async (work, { caller, input }) => {
    const it = await activationOfRadio(work, caller, await traceReport(work, caller, input));
    if (it) await work.append(activations, it.id, [event('activation.reset', who(it))]);
    return { activationId: it?.id ?? null };
  }),

  command(routes.reportRadioChannel, async (work, { caller, input }) => {
    const traced = await traceReport(work, caller, input);
    if (!traced.selection.selected) {
      throw Problem.inField('channel', 'is required, unless a talkgroup is given');
    }
    const it = await activationOfRadio(work, caller, traced);
    if (!it || it.phase === 'closed') return { activationId: null };
    await followRadio(work, it, traced.selection);
    return { activationId: it.id };
  }),
];

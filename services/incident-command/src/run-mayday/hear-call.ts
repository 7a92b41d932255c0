import type { z } from 'zod';
import { type Actor, alarmText, nameKey, type routes } from '#libs/contracts';
import { type Reader, tagged } from '#libs/event-store';
import { bestGuess, channels, onlyIncidentOn, unitAmong, units } from '#libs/local-copies';
import { ownJurisdiction, seenBy } from '#libs/operations';
import type { Incident } from '../domain/incident';
import type { Said } from '../domain/mayday-calls';
import { incidents } from '../run-incident/incidents';

type Call = z.output<typeof routes.updateMayday.input>;

const MAX_REPORT_FIELDS = 50;
const fieldName = alarmText(60);

/** An open incident by its id, or by its number among the caller's own. */
async function incidentNamed(
  reader: Reader,
  caller: Actor,
  name: string,
): Promise<Incident | undefined> {
  const byId = await reader.load(incidents, name);
  if (byId) return byId.closedAt ? undefined : byId;
  const all = [...seenBy(caller), ...tagged({ status: 'open', number: nameKey(name) })];
  const [only, ...more] = await reader.search(incidents, { all });
  return more.length === 0 ? only : undefined;
}

/** Makes what it can of a call. Nothing in one is a reason to refuse it. */
export async function hearCall(reader: Reader, caller: Actor, call: Call) {
  const given = Object.entries(call.report ?? {}).flatMap(([key, value]): [string, string][] =>
    value === undefined ? [] : [[fieldName.parse(key)?.toLowerCase() ?? 'note', value]],
  );
  const report = Object.fromEntries(given.slice(0, MAX_REPORT_FIELDS));
  const named =
    call.incident === undefined ? undefined : await incidentNamed(reader, caller, call.incident);
  const near = [named?.ecc, ownJurisdiction(caller)];
  const channel = call.channel ? await bestGuess(reader, channels, call.channel, near) : null;

  const name = call.unit ?? report.unit;
  const onScene = (named ?? (await onlyIncidentOn(reader, channel)))?.units ?? [];
  const listed = name
    ? await bestGuess(reader, units, name, [channel?.jurisdiction, ...near])
    : null;
  const unit = unitAmong(onScene, name ?? '') ?? listed;
  const said: Said = {
    // The report's unit is free speech, such as "Engine 102 firefighter", until it proves to be a unit.
    unit: call.unit !== undefined || unit?.jurisdiction ? unit : null,
    member: call.member ?? report.name ?? null,
    channel,
    kind: call.kind,
    report,
  };
  return { said, named };
}

import {
  isMessage,
  isSet,
  type Message,
  messagesIn,
  radioOf,
  secondOf,
  type Sighting,
  talkgroupOf,
  textOf,
} from './sighting';

const has = (message: Message, ...keys: string[]) => keys.some((key) => key in message);

function callOf(call: Message, talker: { id: unknown; tag: unknown }, channel: unknown): Sighting {
  const system = textOf(call.short_name ?? call.sys_name ?? call.shortName);
  const talkgroup = talkgroupOf(call.talkgroup);
  const second = secondOf(call.start_time ?? call.startTime ?? call.start_time_ms);
  const id = textOf(call.id);
  return {
    kind: 'call',
    system,
    radio: radioOf(talker.id),
    alias: textOf(talker.tag),
    talkgroup,
    talkgroupName: textOf(channel),
    second,
    names: [
      ...(second === null ? [] : [JSON.stringify([system, talkgroup, second])]),
      ...(id === null ? [] : [JSON.stringify([system, talkgroup, id])]),
    ],
  };
}

/** The file that trunk-recorder writes after a call. Undefined for any other message. */
export function readCallJson(call: Message): Sighting[] | undefined {
  if (!has(call, 'srcList', 'short_name', 'start_time', 'call_length')) return undefined;
  const sources = messagesIn(call.srcList);
  // Today's versions never set a transmission's own flag, but one that is set is believed.
  const flagged = sources.filter((each) => isSet(each.emergency));
  if (!isSet(call.emergency) && flagged.length === 0) return [];
  const first = [...flagged, ...sources].find((each) => radioOf(each.src) !== null);
  const talker = { id: first?.src, tag: textOf(first?.tag) ?? first?.tag_ota };
  const alsoHeard = sources.flatMap((each) => radioOf(each.src) ?? []);
  return [{ ...callOf(call, talker, call.talkgroup_tag), alsoHeard }];
}

function readStatusCall(call: Message, type: string): Sighting[] {
  if (isMessage(call.metadata)) {
    const raw = JSON.stringify({ type, ...call.metadata });
    return (readCallJson(call.metadata) ?? []).map((it) => ({ ...it, continues: true, raw }));
  }
  if (!isSet(call.emergency)) return [];
  const talker = { id: call.unit ?? call.srcId, tag: call.unit_alpha_tag };
  return [
    {
      // Here `talkgroup_tag` is the service tag, such as Fire-Tac, which names no channel.
      ...callOf(call, talker, call.talkgroup_alpha_tag ?? call.talkgrouptag),
      continues: type !== 'call_start',
      isCopy: textOf(call.mon_state_type)?.toUpperCase() === 'DUPLICATE',
      isSnapshot: type === 'calls_active',
      raw: JSON.stringify({ type, ...call }),
    },
  ];
}

/** A message of the MQTT status plugin, or of the websocket feed that it grew from. */
export function readStatusMessage(message: Message): Sighting[] | undefined {
  const type = textOf(message.type);
  if (has(message, 'sys_name') && has(message, 'unit'))
    return readStatusCall(message, type ?? 'call');
  // An envelope has no alarm of its own, and taking a vendor's for one would lose it without a word.
  if (has(message, 'radio', 'emergency', 'talkgroup', 'channel')) return undefined;
  const hasPayload = type !== null && has(message, 'call', 'calls', type);
  if (!hasPayload && !has(message, 'instance_id', 'instanceId')) return undefined;
  const calls = [message.call, message.calls, message.calls_active, message.end];
  return calls.flatMap(messagesIn).flatMap((call) => readStatusCall(call, type ?? ''));
}

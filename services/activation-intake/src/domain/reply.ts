import { distinct, type DomainEvent, event, isSame, type Named, refuse } from '#libs/contracts';
import { citeOf, issueTasks, matchScript, mentions, type ReplyRule } from '#libs/policy';
import { type Activation, who } from './activation';
import { close, decideSpokenDistress, declareDistress, raiseMayday } from './outcomes';
import { nextStep, running } from './procedure';
import { type Around, callSignsOf, sceneFor } from './scene';

export interface Reply {
  /** How a person judged it: `nothing`, or one of the pack's replies. */
  heard?: string;
  words?: string;
  from?: Named;
  location?: string;
}

const isFromAnother = (it: Activation, { from }: Reply) =>
  from !== undefined && !isSame(from, it.unit);

/** The rule under which another unit's word clears it at this step, if there is one. */
const othersMayClear = (it: Activation, around: Around) =>
  running(it, around, 'challenge')?.steps[it.step?.name ?? '']?.otherUnitsMayClear;

function matcher(it: Activation, around: Around, { words, from }: Reply) {
  const callSigns = distinct([...callSignsOf(it), othersMayClear(it, around) && from?.name]);
  const scene = sceneFor(it, around);
  return (script: Pick<ReplyRule, 'words' | 'callSigns'>) =>
    words === undefined
      ? undefined
      : matchScript(words, script, scene.words, callSigns.length > 0 ? callSigns : ['']);
}

/**
 * Which of the pack's replies this is, or null where only a person can judge and none has. Where
 * the words and the person disagree, the graver of the two stands (rule C6).
 */
function classify(it: Activation, around: Around, reply: Reply): Reply {
  const { replies } = around.pack.activation;
  if (reply.words === undefined) return reply;
  const clears = (name: string) => replies[name]?.means === 'all-clear';
  const judged = reply.heard === 'nothing' ? undefined : reply.heard;
  if (judged !== undefined && !clears(judged)) return reply;

  const matches = matcher(it, around, reply);
  const scripted = Object.entries(replies).flatMap(([name, rule]) => {
    const match = matches(rule);
    return match ? [{ heard: name, location: reply.location ?? match.where }] : [];
  });
  const found = scripted.find(({ heard }) => !clears(heard)) ?? scripted[0];
  if (found) return { ...reply, ...found };
  return {
    ...reply,
    heard: replies[judged ?? 'all-clear']?.words === undefined ? judged : 'other',
  };
}

/** A code that the all-clear itself contains, as "deny Signal 1" does, counts only when said alone. */
function saysTheCode(it: Activation, around: Around, reply: Reply): boolean {
  const { activation, distress } = around.pack;
  const isWhole = matcher(it, around, reply);
  return distress.spoken.codes.some((code) =>
    mentions(activation.replies['all-clear'].words, code)
      ? isWhole({ words: code, callSigns: 'optional' })
      : mentions(reply.words, code),
  );
}

function whyItCannotClear(it: Activation, around: Around, reply: Reply, rule: ReplyRule) {
  if (it.distress)
    return 'Distress has been declared, so it takes resolve, with a name and a reason';
  if (it.phase === 'waiting')
    return 'The challenge is over, so it takes resolve, with a name and a reason';
  if (rule.needsLocation && !reply.location) return 'The all-clear must give a location';
  if (!isFromAnother(it, reply)) return undefined;
  const onScene = around.incident?.units.some(({ unit }) => isSame(unit, reply.from));
  return onScene && othersMayClear(it, around)
    ? undefined
    : 'Another unit cannot give the all-clear at this step';
}

function follow(it: Activation, around: Around, reply: Reply): DomainEvent[] {
  const { activation } = around.pack;
  if (reply.heard === 'nothing')
    return it.phase === 'challenge' ? nextStep(it, around, around.now) : [];

  const rule = activation.replies[reply.heard ?? ''];
  const tasks = rule ? issueTasks(rule, sceneFor(it, around)) : [];
  if (rule?.means === 'mayday')
    return [...raiseMayday(it, around, { kind: 'trapped' }, rule), ...tasks];

  // Where it is left to the commander, replies are recorded and only a verdict decides (rule C8).
  const leftToCommand = it.phase === 'command' || it.phase === 'mayday';
  const isDuress =
    rule?.means === 'distress' && !it.distress && (!leftToCommand || reply.heard !== 'other');
  if (rule?.means !== 'all-clear' && saysTheCode(it, around, reply)) {
    return [
      ...decideSpokenDistress(it, around, isDuress ? 'reply' : 'voice'),
      ...(isDuress ? tasks : []),
    ];
  }
  if (isDuress) {
    const cite = (reply.heard === 'other' && running(it, around, 'challenge')?.otherReply) || rule;
    return [...declareDistress(it, around, 'reply', cite), ...tasks];
  }
  if (rule?.means !== 'all-clear' || leftToCommand) return [];
  const obstacle = whyItCannotClear(it, around, reply, rule);
  if (obstacle) return refuse('reply', obstacle);
  const cite = (isFromAnother(it, reply) && othersMayClear(it, around)) || rule;
  return [...close(it, around, { outcome: 'accidental', ...citeOf(cite) }), ...tasks];
}

/** Any reply but the all-clear means that the crew cannot speak freely. */
export function decideReply(it: Activation, around: Around, given: Reply): DomainEvent[] {
  const reply = classify(it, around, given);
  return [
    event('activation.reply-heard', { ...who(it), ...reply, heard: reply.heard ?? null }),
    ...follow(it, around, reply),
  ];
}

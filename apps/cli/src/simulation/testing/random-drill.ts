import fc from 'fast-check';
import { stringify } from 'yaml';

/** Few units and channels, so that random steps keep meeting on the same emergency. */
const WORLDS = [
  {
    ecc: 'augusta',
    channels: ['County 2', 'County 1', 'City 1'],
    chief: 'Chief 10',
    units: {
      'Engine 102': [511021, 511022],
      'Truck 11': [510111],
      'Chief 10': [510101],
      'Volunteer 47': [519047],
    },
  },
  {
    ecc: 'arlington',
    channels: ['1-Bravo', '1-Charlie', '4-Alpha'],
    chief: 'Battalion 111',
    units: { 'Engine 101': [711011, 711012], 'Engine 410': [741234], 'Battalion 111': [713111] },
  },
  {
    ecc: 'prince-georges',
    channels: ['PG Fire 1', 'PG Fire 2'],
    chief: 'Battalion 1',
    units: { 'Engine 1': [780011, 780012], 'Engine 2': [780021], 'Battalion 1': [781001] },
  },
  {
    ecc: 'north-comm',
    channels: ['NC 1-G', 'ES 2-A'],
    chief: 'Battalion 141',
    units: { 'Engine 1412': [314121], 'Engine 1312': [323121], 'Battalion 141': [314101] },
  },
  {
    ecc: 'san-luis',
    channels: ['Command 3', 'County Net'],
    chief: 'Battalion 34',
    units: { 'Engine 3461': [344611, 344619], 'Engine 3462': [344621], 'Battalion 34': [343401] },
  },
];

const [INTAKE, COMMAND, LAW] = ['activation-intake', 'incident-command', 'law-enforcement-request'];
const LINKS = [
  [INTAKE, COMMAND],
  [COMMAND, INTAKE],
  [INTAKE, LAW],
  [COMMAND, LAW],
  [LAW, INTAKE],
  [INTAKE, 'audit'],
];

const one = (...values) => fc.constantFrom(...values);
const often = (...values) => one(values[0], values[0], values[0], ...values);

function stepsIn({ ecc, channels, units }) {
  const [unit, channel] = [often(...Object.keys(units)), often(...channels)];
  const radio = often(...Object.values(units).flat(), 999);
  const [incident, member, label] = [often('I1', 'I2'), one('Smith', 'Jones'), one('a', 'b')];
  const signed = { by: one('Someone'), reason: one('A reason') };
  const step = (weight, name, fields, optional = {}) => ({
    weight,
    arbitrary: fc.record(
      { do: one(name), ...fields, ...optional },
      { requiredKeys: ['do', ...Object.keys(fields)] },
    ),
  });
  const onLink = (weight, name, optional = {}) => ({
    weight,
    arbitrary: fc
      .tuple(step(1, name, {}, optional).arbitrary, one(...LINKS))
      .map(([it, [from, to]]) => ({ ...it, from, to })),
  });
  return fc.oneof(
    step(8, 'press', { radio }, { channel }),
    step(1, 'press', { channel }),
    step(1, 'change-channel', { radio, channel }),
    step(1, 'reset', { radio }),
    step(1, 'identify', { radio, unit }),
    step(2, 'acknowledge', { radio, by: one('command', 'dispatcher') }),
    step(4, 'reply', { radio, heard: one('all-clear', 'other', 'mayday', 'nothing') }),
    step(4, 'verdict', { radio, is: one('accidental', 'emergency', 'hostile') }),
    step(1, 'escalate', { radio }),
    step(3, 'resolve', { radio, ...signed }),
    step(1, 'hand-off', { radio, ecc: one('fairfax') }),
    step(1, 'accept-hand-off', { radio, ecc: one('fairfax') }),
    step(2, 'call', { unit, channel, kind: one('distress', 'emergency-traffic') }),
    step(2, 'law', {
      unit,
      status: one('acknowledged', 'secured', 'cancelled'),
      reason: signed.reason,
    }),
    step(4, 'mayday', { unit }, { member, channel, by: one('command'), ref: label }),
    step(1, 'mayday', {}, { channel, ref: label }),
    step(1, 'acknowledge-mayday', { unit }),
    step(6, 'clear-mayday', { found: member }, { unit }),
    step(1, 'reopen-mayday', { unit, reason: signed.reason }),
    step(2, 'join-mayday', { unit, into: label, reason: signed.reason }),
    step(2, 'start-par', { incident }),
    step(10, 'par-answer', {
      incident,
      unit: one(...Object.keys(units)),
      count: one(4, 4, 4, 3, 2),
    }),
    ...['pause-par', 'resume-par', 'evacuate', 'close-incident'].map((name) =>
      step(1, name, { incident }),
    ),
    ...['assign', 'release-unit', 'assign-ric', 'deploy-ric', 'pass-alarm', 'pass-ok'].map((name) =>
      step(1, name, { incident, unit }),
    ),
    step(1, 'assign', { incident, unit: one('Unlisted 9') }),
    step(1, 'par-answer', { incident, unit: one('Unlisted 9'), count: one(2) }),
    step(1, 'abandon-par', { incident, ...signed }),
    step(1, 'correct-crew', { incident, unit, crew: one(2, 4), ...signed }),
    step(1, 'establish-command', { incident, unit, name: one('New Command') }),
    step(1, 'move-incident', { incident, channel }),
    step(1, 'locate', { unit, location: one('Here', 'There') }),
    ...['restrict', 'release'].map((name) => step(1, name, { channel })),
    step(1, 'set-condition', { ecc: one(ecc), condition: one(1, 2) }),
    onLink(5, 'delay-events'),
    onLink(5, 'deliver-events', { count: fc.integer({ min: 1, max: 8 }) }),
  );
}

/** Runs of steps that chance alone would seldom put together. */
function runsIn({ units }) {
  const names = Object.keys(units);
  const everyoneAnswers = names.map((unit) => ({
    do: 'par-answer',
    incident: 'I1',
    unit,
    count: 4,
  }));
  const interrupted = (step) => [
    { do: 'start-par', incident: 'I1' },
    everyoneAnswers[0],
    step,
    ...everyoneAnswers.slice(1),
  ];
  const forUnit = (unit) => {
    const [radio] = units[unit];
    const [mayday, clear] = [
      { do: 'mayday', unit },
      { do: 'clear-mayday', unit, found: 'Smith' },
    ];
    return [
      [{ do: 'start-par', incident: 'I1' }, ...everyoneAnswers],
      interrupted({ do: 'evacuate', incident: 'I1' }),
      interrupted(mayday),
      [
        mayday,
        { ...mayday, ref: 'b' },
        { do: 'join-mayday', unit, into: 'b', reason: 'One member' },
      ],
      [mayday, { do: 'delay-events', from: COMMAND, to: INTAKE }, clear, { do: 'press', radio }],
      units[unit].flatMap((each) => [
        { do: 'press', radio: each },
        { do: 'escalate', radio: each },
      ]),
    ];
  };
  return one(...names.flatMap(forUnit));
}

const movesIn = (world) =>
  fc.oneof(
    { weight: 8, arbitrary: stepsIn(world).map((step) => [step]) },
    { weight: 1, arbitrary: runsIn(world) },
  );

function drillOf({ world, kind, commanded, steps }) {
  const { ecc, channels, chief, units } = world;
  const open = { at: 0, do: 'open-incident', ecc, kind, location: '1 High Street' };
  let at = 0;
  const all = [
    { ...open, incident: 'I1', channel: channels[0], units: Object.keys(units).slice(0, 3) },
    { ...open, incident: 'I2', channel: channels[1], units: [] },
    ...(commanded
      ? [{ at, do: 'establish-command', incident: 'I1', unit: chief, name: 'High Street Command' }]
      : []),
    ...steps.flatMap(([wait, move]) =>
      move.map((step, n) => ({ at: (at += n ? Math.min(wait, 1) : wait), ...step })),
    ),
  ];
  const head = stringify({
    drill: 'Found by simulation',
    region: 'region.yaml',
    live: false,
    until: at + 70,
  });
  const lines = all.map(
    (step) => `  - ${stringify(step, { collectionStyle: 'flow', lineWidth: 0 })}`,
  );
  return `${head}steps:\n${lines.join('')}`;
}

/** The text of a drill file, to be read as if it lay in `drills/`. */
export const randomDrill = one(...WORLDS)
  .chain((world) =>
    fc.record({
      world: one(world),
      kind: one('fire', 'ems'),
      commanded: often(true, false),
      steps: fc.array(fc.tuple(one(0, 0, 1, 1, 2, 5, 10, 30), movesIn(world)), {
        maxLength: 45,
        size: 'max',
      }),
    }),
  )
  .map(drillOf);

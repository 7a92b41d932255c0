import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import fc from 'fast-check';
import { SaxesParser } from 'saxes';
import { parse } from 'yaml';
import { eidoDocument, lawRequestView, routes } from '#libs/contracts';
import { readEido, requestToEido } from '#libs/eido';
import { at, codesOf, withCad } from '../testing/eidos';

const read = (...path) =>
  readFileSync(join(process.env.SIGNAL1_SHARED, 'standards/eido', ...path), 'utf8');
const sample = () => JSON.parse(read('Samples', 'Sample call transfer EIDO.json'));
const { components } = parse(read('Schema', 'openapi.yaml'));

/** NIEM's person and vehicle are 3 MB of schema that nothing here writes, so they are forbidden. */
function compile(schemas) {
  const ajv = addFormats(new Ajv({ strict: false, allErrors: true }));
  const withoutNiem = JSON.parse(JSON.stringify(schemas), (_, value) =>
    value?.$ref?.startsWith?.('NIEMComponents/') ? false : value,
  );
  const $ref = '#/components/schemas/EmergencyIncidentDataObjectType';
  const validate = ajv.compile({ $ref, components: { schemas: withoutNiem } });
  return (document) =>
    validate(document) ? [] : validate.errors.map((it) => `${it.instancePath} ${it.message}`);
}

const faultsByNena = compile(components.schemas);

/** NENA's schema passes any misspelt member, and a reference that is not an object. This does not. */
const faultsStrictly = compile(
  Object.fromEntries(
    Object.entries(components.schemas).map(([name, schema]) => {
      if (name === 'ReferenceType') return [name, { ...schema, type: 'object' }];
      if (!schema.allOf) return [name, schema];
      const members = [components.schemas.PrologueType, schema.allOf[1]].flatMap((part) =>
        Object.keys(part.properties),
      );
      return [name, { ...schema, propertyNames: { enum: members } }];
    }),
  ),
);

function expectValid(emitted) {
  const found = { $id: [], $ref: [], locationByValue: [] };
  const document = JSON.parse(JSON.stringify(emitted), (key, value) => {
    if (Object.hasOwn(found, key)) found[key].push(value);
    return value;
  });
  expect([...faultsByNena(document), ...faultsStrictly(document)]).toEqual([]);
  expect(found.$id).toEqual([...new Set(found.$id)]);
  expect(found.$id).toEqual(expect.arrayContaining(found.$ref));
  for (const xml of found.locationByValue) new SaxesParser({ xmlns: true }).write(xml).close();
  expect(readEido(eidoDocument.parse(document)).remarks).toEqual([]);
}

const ODD = `<b>"A" & 'B'</b> ]]> é 消防 🚒 \u202E`;
const request = {
  id: '00000000-0000-7000-8000-000000000001',
  ecc: 'east',
  jurisdiction: 'west',
  status: 'requested',
  unit: { name: 'Medic 1', jurisdiction: 'east' },
  radio: '1001',
  incident: null,
  location: { text: '1 High Street', asOf: at(0) },
  requestedAt: at(0),
};

describe("NENA's sample", () => {
  it('is valid by its own schema', () => expect(faultsStrictly(sample())).toEqual([]));

  it('is accepted, once, as an incident at the place that the call was routed from', async () => {
    const { send, exported } = await withCad();
    const answer = await send(sample());
    expect(answer.incident).toMatchObject({
      kind: 'other',
      location: expect.stringMatching(/^42 W Cellular Street, .*unconfirmed/),
    });
    expect(codesOf(answer)).toEqual(['no-channel', 'no-location', 'location-unusable']);
    expect(await send(sample())).toMatchObject({ news: false, incident: answer.incident });
    expectValid(await exported(answer.incident.id));
  });
});

describe('the validator', () => {
  const spoilt = (spoil) => {
    const document = requestToEido(request, { at: at(0) });
    spoil(document);
    return document;
  };

  it.each([
    ['agencyComponent', (it) => delete it.agencyComponent],
    ['/eidoVersion', (it) => (it.eidoVersion = '2.0')],
    ['date-time', (it) => (it.locationComponent[0].lastUpdateTimeStamp = 'noon')],
    ['agentReference', (it) => delete it.emergencyResourceComponent[0].agentReference],
    ['integer', (it) => (it.incidentComponent.incidentCommonPriorityNumber = 'high')],
  ])('rejects a document for %s', (fault, spoil) => {
    expect(faultsByNena(spoilt(spoil))).toEqual([expect.stringContaining(fault)]);
  });

  it.each([
    ['a misspelt member', (it) => (it.incidentComponent.priority = 1)],
    ['a bare reference', (it) => (it.updatedByAgencyReference = 'east')],
  ])("must be stricter than NENA's schema to reject %s", (_, spoil) => {
    expect(faultsByNena(spoilt(spoil))).toEqual([]);
    expect(faultsStrictly(spoilt(spoil))).not.toEqual([]);
  });
});

describe('what the platform writes is valid:', () => {
  const words = fc.oneof(
    fc.constantFrom(ODD, 'a\0b\uD800\uFFFF'),
    fc.string({ unit: 'binary' }).map((text) => `x${text}`),
  );
  const orNull = (arbitrary) => fc.option(arbitrary, { freq: 2 });
  const orAbsent = (arbitrary) => fc.option(arbitrary, { freq: 2, nil: undefined });
  const shapes = fc.record({
    jurisdiction: fc.constantFrom('east', 'west'),
    unit: orNull(fc.record({ name: words, jurisdiction: orNull(fc.constant('east')) })),
    radio: orNull(words),
    incident: orNull(fc.record({ id: fc.uuid(), number: words })),
    location: orNull(fc.record({ text: words, asOf: fc.constant(at(0)) })),
    priority: orAbsent(words),
    officers: orAbsent(fc.integer({ min: 1, max: 999 })),
    staging: fc.constantFrom('none', 'staged', 'released'),
  });
  const contexts = fc.record({
    at: fc.constant(at(1)),
    exercise: fc.boolean(),
    note: orAbsent(words),
    mergedInto: orAbsent(fc.uuid()),
  });

  it.each(lawRequestView.shape.status.options)('a request that is %s', async (status) => {
    const property = fc.property(shapes, contexts, (shape, context) =>
      expectValid(requestToEido({ ...request, ...shape, status }, context)),
    );
    await fc.assert(property, { seed: 4, numRuns: 100 });
  });

  it.each(['fire', 'hazmat', 'ems', 'other'])('a %s incident, at every stage', async (kind) => {
    const { admin, exported, say } = await withCad();
    const input = { ecc: 'arlington', number: 'F1', kind, location: ODD, channel: ODD };
    const { id } = await admin.call(routes.openIncident, { input });
    const maydays = [];
    const act = (route, input) => () => admin.call(route, { id, input });
    const mayday = (input) => async () =>
      maydays.push(await admin.call(routes.declareMayday, { input: { incident: id, ...input } }));
    const stages = [
      () => {},
      act(routes.assignUnit, { unit: ODD, division: ODD }),
      act(routes.establishCommand, { unit: 'Battalion 111', name: ODD }),
      act(routes.assignRic, { unit: 'Engine 105' }),
      () => say(1, { number: 'F1', units: { 'Engine 410': { status: ODD, position: 'Bridge' } } }),
      mayday({}),
      mayday({ unit: ODD, member: ODD, report: { [ODD]: ODD } }),
      act(routes.releaseUnit, { unit: ODD }),
    ];
    for (const stage of stages) {
      await stage();
      expectValid(await exported(id));
    }
    expect((await exported(id)).notesComponent).toHaveLength(maydays.length + 1);
  });

  it('a closed incident', async () => {
    const { admin, exported, openIncident } = await withCad();
    const id = await openIncident('arlington', '1-Bravo', ['Engine 101']);
    await admin.call(routes.closeIncident, { id });
    const document = await exported(id);
    expect(document.incidentComponent.incidentStatusCommonRegistryText).toEqual(['Closed']);
    expectValid(document);
  });
});

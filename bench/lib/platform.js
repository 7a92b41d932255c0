// The product as `signal1 up` runs it, in a folder of its own, and its public API.
const { execFile, spawn } = require('node:child_process');
const { join } = require('node:path');
const { createInterface } = require('node:readline');
const { promisify } = require('node:util');
const { SERVICES } = require('#libs/contracts');
const { runningPostgres } = require('#libs/local-servers');
const { schemaOf } = require('#libs/postgres-store');
const { ADMINISTRATOR, Installation } = require('../../dist/apps/cli/src/installation');
const { cleanEnv, profiling, stopperOf } = require('./children');
const { clientOf } = require('./client');
const { until } = require('./load');
const postgres = require('./postgres');
const { ECCS, radioOf, writeLists, writeRegion } = require('./region');

const SIGNAL1 = join(__dirname, '..', '..', 'bin', 'signal1');
const TOKEN_SECONDS = 4 * 3600;
const SETTLE_WITHIN = { withinMs: 1_800_000, everyMs: 250 };

/** Resolves with the origin that a starting `up` prints. */
async function readyLine(child) {
  for await (const line of createInterface(child.stdout)) {
    if (!line.startsWith('ready ')) continue;
    process.nextTick(() => child.stdout.resume());
    return line.slice('ready '.length);
  }
  throw new Error('The platform did not start');
}

class Platform {
  listed = 0;
  pressed = 0;

  constructor(run, data, flags) {
    Object.assign(this, { run, data, flags, installation: new Installation(data) });
  }

  /** Also after `stop`. */
  async start(flags = []) {
    const args = [SIGNAL1, 'up', '--port', '0', '--data', this.data, ...this.flags, ...flags];
    const env = { ...cleanEnv, ...profiling(this.run), SIGNAL1_NATIVE: '1' };
    const up = spawn(process.execPath, args, { env, stdio: ['ignore', 'pipe', 'inherit'] });
    this.stop = stopperOf(this.run, up);
    this.client = clientOf(this.run, await readyLine(up));
    this.database = await runningPostgres(this.data);
    this.settings = await postgres.durableSettings(this.database);
    this.tokens = { administrator: await this.installation.token(ADMINISTRATOR, TOKEN_SECONDS) };
    for (const role of ['feed', 'dispatcher', 'law-enforcement', 'auditor']) {
      this.tokens[role] = {};
      for (const jurisdiction of ECCS) {
        const who = { id: `${jurisdiction}-${role}`, name: `The ${role}`, role, jurisdiction };
        this.tokens[role][jurisdiction] = await this.installation.token(who, TOKEN_SECONDS);
      }
    }
  }

  /** As the region's administrator. */
  call(path, body) {
    return this.client.call(this.tokens.administrator, path, body);
  }

  as(role, ecc) {
    return (path, body) => this.client.call(this.tokens[role][ecc], path, body);
  }

  signal1(...words) {
    const args = [SIGNAL1, ...words, '--data', this.data];
    return promisify(execFile)(process.execPath, args, { env: cleanEnv });
  }

  /** Makes sure of that many listed radios which have not been pressed. */
  async list(wanted) {
    if (this.pressed + wanted <= this.listed) return;
    const to = Math.max(this.pressed + wanted, 2 * this.listed);
    for (const { ecc, file } of writeLists(this.data, this.listed, to))
      await this.signal1('import', 'radios', file, '--jurisdiction', ecc);
    this.listed = to;
  }

  /** A new emergency, from the next listed radio, reported by its ECC's feed. */
  async press() {
    const n = this.pressed++;
    if (n >= this.listed) throw new Error(`Only ${this.listed} radios are listed`);
    const { ecc, radio, channel } = radioOf(n);
    const receipt = await this.as('feed', ecc)('/alarms', { radio, channel });
    if (receipt.repeated || receipt.ecc !== ecc)
      throw new Error(`${radio} opened no emergency at ${ecc}: ${JSON.stringify(receipt)}`);
    return { id: receipt.activationId, ecc };
  }

  /** The id of each service's process, and of `up`, which is their gateway. */
  processes() {
    const { pid, services } = this.installation.running();
    const each = Object.entries(services).map(([name, it]) => [name, it.pid]);
    return { ...Object.fromEntries(each), gateway: pid };
  }

  statuses() {
    return Promise.all(SERVICES.map((service) => this.call(`/services/${service}`)));
  }

  /** How many events of others each service has yet to read. */
  async backlog() {
    const statuses = await this.statuses();
    const parked = statuses.find((it) => it.parked > 0);
    if (parked) throw new Error(`${parked.service} has parked an event`);
    const heads = new Map(statuses.map(({ service, position }) => [service, position]));
    const behind = (sum, it) => sum + Math.max(0, heads.get(it.service) - it.position);
    return Object.fromEntries(statuses.map((it) => [it.service, it.sources.reduce(behind, 0)]));
  }

  caughtUp() {
    const isEmpty = async () => Object.values(await this.backlog()).every((it) => it === 0);
    return until(isEmpty, 'the services to catch up', SETTLE_WITHIN);
  }

  /** Waits until every event has been read by all, signed, and compared with its service's log. */
  async settle() {
    await this.caughtUp();
    const { events } = await this.call('/audit-log');
    const heads = new Map((await this.statuses()).map((it) => [it.service, it.position]));
    heads.set('audit', events);
    const isChecked = async () => {
      const log = await this.call('/audit-log');
      if (log.state !== 'sound') throw new Error(`Audit's log is ${log.state}: ${log.problems}`);
      const compared = log.services.every((it) => it.checkedTo >= heads.get(it.service));
      return compared && log.checkpoint?.size >= events;
    };
    await until(isChecked, "audit's log to be signed and compared", SETTLE_WITHIN);
    await postgres.checkpoint(this.database);
  }

  /** When each activation's one event of a type was committed, and when it was due. */
  commits(service, type, ids) {
    // An activation's id begins with its time, and what follows from it comes later in any log.
    const text = `
      SELECT body::json #>> '{data,activationId}' AS id, ${postgres.committedAt('events')} AS at,
        (extract(epoch FROM (body::json ->> 'time')::timestamptz) * 1000)::float8 AS due
      FROM ${schemaOf(service)}.events WHERE source = $1 AND type = $2 AND stream >= $3`;
    const category = type.startsWith('law.') ? 'request' : 'activation';
    const values = [
      service,
      `signal-one.${type}.v1`,
      `${category}/${ids.toSorted()[0].slice(0, 8)}`,
    ];
    return postgres.oneRowEach(this.database, { what: type, text, values }, ids);
  }
}

/** With `radios` it has the benchmarks' region and that many listed; without, the sample region. */
async function startPlatform(run, { cluster, radios, waitSeconds, commitTimes } = {}) {
  const data = await postgres.dataFolder(run);
  if (commitTimes) await postgres.withPostgres(run, data, postgres.trackCommits);
  const platform = new Platform(run, data, cluster ? ['--cluster'] : []);
  await platform.start(radios === undefined ? [] : ['--region', writeRegion(data, waitSeconds)]);
  if (radios) await platform.list(radios);
  return platform;
}

module.exports = { readyLine, SIGNAL1, startPlatform };

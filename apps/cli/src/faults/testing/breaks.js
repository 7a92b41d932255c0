// Deliberate faults in the running product, each of which strikes one alarm. The preload installs them.
const { randomUUID } = require('node:crypto');
const fs = require('node:fs');
const http = require('node:http');
const path = require('node:path');
const { setTimeout: sleep } = require('node:timers/promises');

const noteOf = (key) => path.join(process.env.FAULTS_ORDERS, `activation-of-${key}`);
/** Intake leaves a note of each alarm's activation, by which every other process knows it. */
const activationOf = (key) => fs.existsSync(noteOf(key)) && fs.readFileSync(noteOf(key), 'utf8');
const isAbout = (key, text) => String(text).includes(activationOf(key) || noteOf(key));
const recordIn = ({ records }, type, key) =>
  records.find((it) => it.type === `signal-one.${type}.v1` && isAbout(key, it.body));
const rowsOf = ({ rows }, table) => rows.filter((it) => it.table.startsWith(table));

/** By service. Each alters what a transaction is about to commit. */
const ON_COMMIT = {
  'activation-intake': {
    'answers without committing'(changes, key) {
      if (recordIn(changes, 'activation.opened', key))
        changes.records.length = changes.rows.length = 0;
    },
    'drops a deadline'(changes, key) {
      for (const it of rowsOf(changes, 'timers'))
        it.saved = it.saved.filter((row) => !isAbout(key, row.key));
    },
    'fires a deadline twice'(changes, key) {
      if (!recordIn(changes, 'distress.declared', key)) return;
      for (const it of rowsOf(changes, 'timers'))
        it.removed = it.removed.filter((name) => !name.endsWith(' step'));
    },
  },
  'law-enforcement-request': {
    'doubles a request'(changes, key) {
      const record = recordIn(changes, 'law.requested', key);
      if (!record) return;
      const { id, data } = JSON.parse(record.body);
      const requestId = randomUUID();
      const body = record.body.replace(id, randomUUID()).replaceAll(data.requestId, requestId);
      changes.records.push({ ...record, stream: `request/${requestId}`, body });
    },
    async 'is slow to make a request'(changes, key) {
      if (recordIn(changes, 'law.requested', key)) await sleep(2500);
    },
  },
  audit: {
    'lets a projection drift'(changes, key) {
      for (const it of rowsOf(changes, 'timeline_entries'))
        it.saved = it.saved.filter(
          ({ doc }) => !(doc.entry.cause && isAbout(key, doc.entry.about)),
        );
    },
    'alters an event'(changes, key) {
      const record = recordIn(changes, 'clock.set', key);
      if (record) record.body = record.body.replace('"actorname":"', '"actorname":"Not ');
    },
  },
};

function breakCommits(service, breaks) {
  const { PostgresStore } = require('#libs/postgres-store');
  const { transact } = PostgresStore.prototype;
  PostgresStore.prototype.transact = function (realm, work, ...rest) {
    const broken = async (...given) => {
      const changes = await work(...given);
      for (const { type, body, position } of changes.records) {
        if (position !== undefined || type !== 'signal-one.activation.opened.v1') continue;
        const { reports: [key] = [], activationId } = JSON.parse(body).data;
        if (Object.values(breaks).includes(key)) fs.writeFileSync(noteOf(key), activationId);
      }
      for (const [name, strike] of Object.entries(ON_COMMIT[service] ?? {}))
        await strike(changes, breaks[name]);
      return changes;
    };
    return transact.call(this, realm, broken, ...rest);
  };
}

async function breakHttp(breaks) {
  const { signToken } = require('#libs/api-client');
  const everyone = { id: 'mistaken', name: 'Mistaken', role: 'dispatcher', jurisdiction: '*' };
  const token = await signToken(process.env.SIGNAL1_TOKEN_SECRET, everyone, 3600);
  const { emit } = http.Server.prototype;
  http.Server.prototype.emit = function (name, request, ...rest) {
    if (name === 'request') {
      const { headers, method, url } = request;
      if (headers['idempotency-key'] === breaks['ignores the Idempotency-Key'])
        delete headers['idempotency-key'];
      if (method === 'GET' && isAbout(breaks['lets a neighbour read'], url))
        headers.authorization = `Bearer ${token}`;
    }
    return emit.call(this, name, request, ...rest);
  };
  const { write } = http.ServerResponse.prototype;
  http.ServerResponse.prototype.write = function (chunk, ...rest) {
    const isKept =
      /activation\.opened/.test(chunk) && isAbout(breaks['keeps it off the stream'], chunk);
    return isKept || write.call(this, chunk, ...rest);
  };
}

/** `breaks` gives, for each break's name, the key of the alarm that it strikes. */
exports.install = (service, breaks) => {
  breakCommits(service, breaks);
  if (service === 'activation-intake') void breakHttp(breaks);
};

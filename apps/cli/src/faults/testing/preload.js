// Loaded by NODE_OPTIONS into `up` and every service, so that the product needs no switch for tests.
const childProcess = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

const service = /services\/([a-z-]+)\/src\/main/.exec(process.argv[1] ?? '')?.[1];
const fileOf = (name) => path.join(process.env.FAULTS_ORDERS, name);
const order = (name) => (fs.existsSync(fileOf(name)) ? Number(fs.readFileSync(fileOf(name))) : 0);
const heldMs = (name) => Math.max(0, order(`hold-${name}`) - Date.now());

/** `up` starts a dead server again at once. This keeps it down until the time that was ordered. */
function holdServers() {
  const { spawn } = childProcess;
  childProcess.spawn = (file, args, options) => {
    const server = /\/(postgres|kafka|redis)(\/data)?$/.exec(options?.cwd ?? '')?.[1];
    const seconds = server ? heldMs(server) / 1000 : 0;
    if (seconds === 0) return spawn(file, args, options);
    return spawn('/bin/sh', ['-c', `sleep ${seconds}; exec "$@"`, 'sh', file, ...args], options);
  };
}

/** On SIGUSR2 the process's wall clock jumps by the ordered amount, and it reports the time. */
function obeySkew() {
  const TrueDate = Date;
  const trueNow = Date.now;
  let skewMs = 0;
  TrueDate.now = () => trueNow() + skewMs;
  globalThis.Date = new Proxy(TrueDate, {
    construct: (target, args, as) =>
      Reflect.construct(target, args.length ? args : [Date.now()], as),
  });
  process.on('SIGUSR2', () => {
    skewMs = order('skew');
    fs.writeFileSync(fileOf(`clock-${process.pid}`), String(new Date().getTime()));
  });
}

if (service) {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, heldMs(service));
  obeySkew();
  const breaks = JSON.parse(process.env.FAULTS_BREAKS ?? '{}');
  if (Object.keys(breaks).length > 0) require('./breaks.js').install(service, breaks);
} else holdServers();

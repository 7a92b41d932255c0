import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { freePort } from '#libs/local-servers';
import { range, until } from '#libs/testing';
import { Balancer } from './balancer';

let servers, stopping;

beforeEach(() => {
  [servers, stopping] = [[], new AbortController()];
});

afterEach(() => {
  stopping.abort();
  for (const server of servers) server.close().closeAllConnections();
});

async function listen(answer) {
  const server = createServer(answer);
  servers.push(server);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server.address().port;
}

/** It answers with its name and the body, unless it is frozen. A stream is begun and left open. */
async function replica(name) {
  const it = { asked: [], checks: 0, isDraining: false, thawed: Promise.resolve() };
  it.freeze = () => (it.thawed = new Promise((resolve) => (it.thaw = resolve)));
  it.port = await listen(async (request, response) => {
    if (request.url === '/health/live') it.checks += 1;
    else it.asked.push(request.url);
    await it.thawed;
    if (it.isDraining) response.setHeader('connection', 'close');
    if (request.url === '/stream') response.write(name);
    else response.end(name + (await text(request).catch(() => '')));
  });
  return it;
}

async function inFrontOf(...ports) {
  const balancer = new Balancer('audit', ports);
  const port = await listen(balancer.answer);
  const send = (path, body?) =>
    fetch(`http://127.0.0.1:${port}${path}`, body && { method: 'POST', body });
  const ask = async (body?) => {
    const response = await send('/', body);
    return response.ok ? response.text() : response.status;
  };
  const askFour = async (body?) => (await Promise.all(range(4).map(() => ask(body)))).sort().join();
  return { send, ask, askFour, watch: () => balancer.watch(stopping.signal) };
}

it('takes replicas in turn', async () => {
  const front = await inFrontOf((await replica('a')).port, (await replica('b')).port);
  expect(await front.askFour('!')).toBe('a!,a!,b!,b!');
});

it('gives a command whole to another replica when a connection is refused', async () => {
  const front = await inFrontOf(await freePort(), (await replica('b')).port);
  expect(await front.askFour('!')).toBe('b!,b!,b!,b!');
});

it('answers 503 when every replica refuses', async () => {
  const front = await inFrontOf(await freePort(), await freePort());
  expect([await front.ask(), await front.ask('!')]).toEqual([503, 503]);
});

describe('with two replicas watched', () => {
  let a, b, front;

  beforeEach(async () => {
    [a, b] = [await replica('a'), await replica('b')];
    front = await inFrontOf(a.port, b.port);
  });

  it('asks another a query that a frozen one holds, and takes it back when it wakes', async () => {
    a.freeze();
    const answer = front.ask();
    await until(() => a.asked.length === 1);
    front.watch();
    expect([await answer, await front.askFour('!')]).toEqual(['b', 'b!,b!,b!,b!']);
    a.thaw();
    await until(async () => (await front.askFour()) === 'a,a,b,b');
  });

  it('never repeats a command that a frozen one may have taken', async () => {
    a.freeze();
    const answer = front.ask('!');
    await until(() => a.asked.length === 1);
    front.watch();
    expect([await answer, b.asked]).toEqual([503, []]);
  });

  it("breaks off a frozen one's stream, so that its subscriber resumes", async () => {
    const stream = await front.send('/stream');
    a.freeze();
    front.watch();
    await expect(stream.text()).rejects.toThrow('terminated');
  });

  it('sends nothing new to one that is draining', async () => {
    a.isDraining = true;
    front.watch();
    await until(() => a.checks > 1 && b.checks > 1);
    expect(await front.askFour('!')).toBe('b!,b!,b!,b!');
  });

  it('waits for a frozen one when there is no other to turn to', async () => {
    for (const each of [a, b]) each.freeze();
    b.isDraining = true;
    b.thaw();
    const answer = front.ask('!');
    await until(() => a.asked.length === 1);
    front.watch();
    // Six checks of one take longer than the other is given to answer.
    await until(() => b.checks > 6);
    a.thaw();
    expect(await answer).toBe('a!');
  });
});

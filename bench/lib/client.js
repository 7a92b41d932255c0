// The one HTTP client of both sides. It is node:http, as fetch would take far more of the processor.
const { randomUUID } = require('node:crypto');
const http = require('node:http');
const { text } = require('node:stream/consumers');
const { createParser } = require('eventsource-parser');
const { now } = require('./load');

const ANSWER_WITHIN_MS = 120_000;

function clientOf(run, origin) {
  // Idle sockets go before a server's 5 s are up, so that none is closed under a request.
  const agent = new http.Agent({ keepAlive: true, maxSockets: 256, timeout: 4000 });
  run.defer(() => agent.destroy());

  const send = (token, path, body, options) =>
    new Promise((resolve, reject) => {
      const headers = { authorization: `Bearer ${token}` };
      if (body)
        Object.assign(headers, {
          'content-type': 'application/json',
          'idempotency-key': randomUUID(),
        });
      const init = { method: body ? 'POST' : 'GET', headers, agent, ...options };
      const request = http.request(`${origin}/api/v1${path}`, init, resolve);
      request.on('error', (cause) => reject(new Error(`${path}: ${cause.message}`, { cause })));
      request.end(body && JSON.stringify(body));
    }).then(async (response) => {
      if (response.statusCode < 300) return response;
      throw new Error(`${path} answered ${response.statusCode}: ${await text(response)}`);
    });

  return {
    /** A POST if there is a body. Nothing is retried, and any answer but a 2xx is an error. */
    async call(token, path, body) {
      const signal = globalThis.AbortSignal.timeout(ANSWER_WITHIN_MS);
      return JSON.parse(await text(await send(token, path, body, { signal })));
    },

    /** Tells of each server-sent message, and when it came. Resolves with a way to hang up. */
    async subscribe(token, path, onMessage) {
      const response = await send(token, path, undefined, { agent: false });
      const parser = createParser({
        onEvent: ({ event, data }) => event !== 'heartbeat' && onMessage(JSON.parse(data), now()),
      });
      response.setEncoding('utf8').on('data', (chunk) => parser.feed(chunk));
      const stream = { isOpen: () => !response.closed, close: () => void response.destroy() };
      response.on('error', stream.close);
      run.defer(stream.close);
      return stream;
    },
  };
}

module.exports = { clientOf };

const { once } = require('node:events');
const { createServer } = require('node:http');
const { json } = require('node:stream/consumers');

/** A bare server on loopback. A failure ends the process, and with it the benchmark. */
async function serve(onAlarm, onStream) {
  const server = createServer(async (request, response) => {
    if (request.method === 'GET') return onStream(request, response);
    const activationId = await onAlarm(await json(request));
    response.writeHead(201, { 'content-type': 'application/json' });
    response.end(JSON.stringify({ activationId }));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { port: server.address().port };
}

module.exports = { serve };

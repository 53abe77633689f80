import { once } from 'node:events';
import { createRequire } from 'node:module';
import { onTestFinished } from 'vitest';

const require = createRequire(import.meta.url);
const LOGIN = { user: 'ferry', password: 'p@ss:word' };
let servers = 0;

/** express-pouchdb in memory, behind a login, with a database `reports`. */
export async function startCouchDb() {
  const Pouch = require('pouchdb-core')
    .plugin(require('pouchdb-adapter-memory'))
    .defaults({ adapter: 'memory', prefix: `couch-${servers++}-` });
  const authorization = `Basic ${btoa(`${LOGIN.user}:${LOGIN.password}`)}`;
  const requests = [];
  const couch = {
    requests,
    /** Runs before each request, and may answer it instead. */
    before: async (_request, _response) => {},
    writes: () => requests.filter((line) => !line.startsWith('GET')),
  };

  const app = require('express')();
  app.use(async (request, response, next) => {
    if (request.headers.authorization !== authorization)
      return response.status(401).json({ reason: 'Name or password is incorrect.' });
    if (request.headers['x-from-test']) return next();
    requests.push(`${request.method} ${request.path}`);
    await couch.before(request, response);
    if (!response.headersSent && !request.socket.destroyed) next();
  });
  app.use(require('express-pouchdb')(Pouch, { mode: 'minimumForPouchDB', inMemoryConfig: true }));
  const server = app.listen(0, '127.0.0.1');
  await once(server, 'listening');
  const host = `127.0.0.1:${server.address().port}`;

  /** As somebody else who uses the database. */
  const call = (path, method = 'GET', json = undefined) =>
    fetch(`http://${host}/${path}`, {
      method,
      headers: { authorization, 'x-from-test': 'yes', 'content-type': 'application/json' },
      body: json && JSON.stringify(json),
    });
  await call('reports', 'PUT');

  return Object.assign(couch, {
    environment: {
      COUCHDB_URL: `http://${LOGIN.user}:${encodeURIComponent(LOGIN.password)}@${host}`,
    },
    call,
    document: async (id) => (await call(`reports/${encodeURIComponent(id)}`)).json(),
    async attachment(id, name) {
      const response = await call(`reports/${encodeURIComponent(id)}/${name}`);
      return response.ok ? Buffer.from(await response.arrayBuffer()) : undefined;
    },
    close() {
      server.closeAllConnections();
      server.close();
    },
  });
}

/** For the length of one test. */
export async function runCouchDb() {
  const couch = await startCouchDb();
  onTestFinished(couch.close);
  return couch;
}

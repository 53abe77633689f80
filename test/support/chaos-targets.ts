import { startConfluence } from './confluence/simulator.ts';
import { startCouchDb } from './couchdb.ts';
import { smtpError, startMail } from './mail.ts';

// Each target is a destination that goes wrong. `mishap` picks one of its faults now and then, or none.
// `historyOf` gives every picture that a name has had there, and `harm` what else is amiss.

const PLACES = 3;
const places = (make) => Array.from({ length: PLACES }, (_, index) => make(index));

export async function confluenceTarget({ edition, random, mishap }) {
  const confluence = await startConfluence(edition, { pinsVersion: true, alwaysHasDraft: true });
  const pages = places(() => Object.assign(confluence.addPage(), { rivalEdits: [] }));
  const pageOf = (to) => pages.find(({ id }) => to.includes(id)) ?? pages[0];
  const strike = mishap('confluence', 0.015, {
    busy: (_, reply) =>
      reply
        .code(429)
        .header('retry-after', random() < 0.2 ? '1' : '0')
        .send(),
    error: (_, reply) =>
      reply
        .code(random() < 0.5 ? 500 : 503)
        .type('text/html')
        .send('<title>Oops</title>'),
    dropped: (request, reply) => reply.hijack() && request.raw.socket.destroy(),
    lostAnswer: (request) => Object.assign(request.raw, { losesAnswer: true }),
    rival({ url }) {
      const page = pageOf(url);
      const words = `<p>Rival edit ${page.rivalEdits.length}.</p>`;
      page.rivalEdits.push(words);
      Object.assign(page, { body: words + page.body, version: page.version + 1 });
    },
  });
  confluence.intercept(/./, (...args) => void strike(...args), Number.POSITIVE_INFINITY);

  return {
    ...confluence,
    addresses: pages.map(({ id }) => id),
    shown: (to, filename) => confluence.displayed(pageOf(to), filename),
    historyOf: (to, filename) =>
      (pageOf(to).attachments.find((file) => file.filename === filename)?.versions ?? []).map(
        ({ bytes }) => bytes,
      ),
    harm: (sent) => [
      ...sent.flatMap(({ to, filename }) =>
        pageOf(to).body.split(`"${filename}"`).length === 2
          ? []
          : `${filename} is not embedded exactly once.`,
      ),
      ...pages.flatMap(({ body, rivalEdits }) =>
        rivalEdits.filter((words) => !body.includes(words)).map((words) => `${words} is gone.`),
      ),
    ],
  };
}

export async function couchDbTarget({ mishap }) {
  const couch = await startCouchDb();
  const ids = places((index) => `report-${index}`);
  const idOf = (text) => ids.find((id) => text.includes(id)) ?? ids[0];
  const [rivalEdits, written] = [[], []];
  const strike = mishap('couchdb', 0.03, {
    error: (_, response) => response.status(503).send('<title>Oops</title>'),
    dropped: (request) => request.socket.destroy(),
    lostAnswer: (request, response) =>
      Object.assign(response, { end: () => request.socket.destroy() }),
    async rival({ path }) {
      const [id, field] = [idOf(path), `edit${rivalEdits.length}-${performance.now()}`];
      const { error: _, reason: __, ...document } = await couch.document(id);
      if ((await couch.call(`reports/${id}`, 'PUT', { ...document, [field]: true })).ok)
        rivalEdits.push({ id, field });
    },
  });
  couch.before = async (request, response) => {
    await strike(request, response);
    if (request.method !== 'PUT') return;
    const { end } = response;
    response.end = (...args) => {
      if (response.statusCode < 300) written.push({ path: request.path, bytes: request.rawBody });
      return end.apply(response, args);
    };
  };

  return {
    ...couch,
    addresses: ids.map((id) => `couchdb:reports/${id}`),
    shown: (to, filename) => couch.attachment(idOf(to), filename),
    historyOf: (_, filename) =>
      written.filter(({ path }) => path.endsWith(`/${filename}`)).map(({ bytes }) => bytes),
    async harm() {
      const documents = Object.fromEntries(
        await Promise.all(ids.map(async (id) => [id, await couch.document(id)])),
      );
      return rivalEdits.flatMap(({ id, field }) =>
        documents[id][field] ? [] : `${field} is gone.`,
      );
    },
  };
}

export async function mailTarget({ mishap, injected }) {
  const mail = await startMail();
  mail.onMessage = mishap('mail', 0.04, {
    busy: () => smtpError(451, 'Try again later'),
    dropped: () => 'drop',
    lostAnswer: () => 'lose',
  });
  const mailed = (filename) => mail.messages.flatMap(({ pictures }) => pictures[filename] ?? []);
  const withoutRepeats = (all) => all.filter((bytes, at) => !all[at - 1]?.equals(bytes));

  return {
    ...mail,
    addresses: places((index) => `mailto:team-${index}@example.com`),
    shown: (_, filename) => mailed(filename).at(-1),
    historyOf: (_, filename) => withoutRepeats(mailed(filename)),
    harm(sent) {
      const all = sent.map(({ filename }) => mailed(filename));
      const doubled = all.flat().length - all.flatMap(withoutRepeats).length;
      // Only a mail whose acceptance the bridge never got to record may come again.
      const { 'mail lostAnswer': lost = 0, kill = 0, restart = 0 } = injected;
      return doubled > lost + (kill + restart) * PLACES ? [`${doubled} mails came twice.`] : [];
    },
  };
}

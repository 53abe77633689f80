import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createQueue, delay, until } from '../../shared/waiting.ts';
import { spawnChartferry } from './bridge-process.ts';
import { startConfluence } from './confluence/simulator.ts';
import { solidPng } from './pixels.ts';

const CLIENTS = 20;
const PAGES = 5;
const CHARTS_PER_CLIENT = 2;
/** One `kill -9`, and on PostgreSQL two restarts, for so many publishes. A short run still has some. */
const PUBLISHES_PER_KILL = 500;
const MIN_KILLS = 2;

/** A Lehmer generator: the same seed gives the same faults. */
function seeded(seed) {
  let state = seed;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}

/**
 * Publishes through a real bridge process while all goes wrong. Resolves to what was harmed.
 * On `postgres`, a worker shares the jobs, and the database is restarted too.
 */
export async function runChaos({ publishes, edition, seed = 7420, postgres = undefined }) {
  const random = seeded(seed);
  const confluence = await startConfluence(edition, { pinsVersion: true, alwaysHasDraft: true });
  const pages = Array.from({ length: PAGES }, () =>
    Object.assign(confluence.addPage(), { rivalEdits: [] }),
  );
  const environment = {
    ...confluence.environment,
    CHARTFERRY_DATA_DIR: mkdtempSync(join(tmpdir(), 'chartferry-chaos-')),
    ...(postgres && { CHARTFERRY_DATABASE_URL: await postgres.createDatabase() }),
  };
  const injected = {};
  const note = (name) => Object.assign(injected, { [name]: (injected[name] ?? 0) + 1 });

  const MISHAPS = {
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
      const page = pages.find(({ id }) => url.includes(id)) ?? pages[0];
      const words = `<p>Rival edit ${page.rivalEdits.length}.</p>`;
      page.rivalEdits.push(words);
      Object.assign(page, { body: words + page.body, version: page.version + 1 });
    },
  };
  const mishap = (request, reply) => {
    const name = Object.keys(MISHAPS)[Math.floor(random() / 0.015)];
    if (name && note(name)) MISHAPS[name](request, reply);
  };
  confluence.intercept(/./, mishap, Number.POSITIVE_INFINITY);

  let bridge = await spawnChartferry('serve', environment);
  const worker = postgres && (await spawnChartferry('worker', environment));
  const latest = new Map();
  const sentOrder = new Map();
  const faults = [];
  let [started, accepted] = [0, 0];

  /** As a real client does, it sends again what the bridge did not answer. */
  async function publish(page, filename, bytes) {
    for (let attempt = 0; attempt < 200; attempt++) {
      const upload = { filename, data: bytes.toString('base64') };
      const response = await bridge
        .call(`/api/images/confluence/${page.id}`, upload)
        .catch(() => delay(100));
      const text = await response?.text().catch(() => '');
      if (!text || JSON.parse(text).error === 'BUSY') continue;
      if (response.ok) accepted++;
      else faults.push(`${filename} was refused: ${text}`);
      latest.set(filename, { page, bytes });
      return;
    }
    faults.push(`${filename} was never answered.`);
  }

  const inTurn = createQueue();
  async function killBridge() {
    note('kill');
    await bridge.stop('SIGKILL');
    bridge = await spawnChartferry('serve', environment);
  }
  async function restartDatabase() {
    note('restart');
    await postgres.stop(random() < 0.5 ? 'fast' : 'immediate');
    await delay(random() * 2000);
    await postgres.start();
  }
  const kills = Math.max(MIN_KILLS, Math.round(publishes / PUBLISHES_PER_KILL));
  const stretch = Math.ceil(publishes / (kills + 1));

  async function client(number) {
    for (let turn = 0; started < publishes; turn++) {
      const index = started++;
      // One restart comes under full load, and one while the bridge is starting.
      if (index > 0 && index % stretch === 0)
        await inTurn(() =>
          Promise.all([killBridge(), postgres && delay(random() * 1500).then(restartDatabase)]),
        );
      else if (postgres && index % stretch === stretch >> 1) await inTurn(restartDatabase);
      const bytes = solidPng([number, index >> 8, index & 255]);
      sentOrder.set(bytes.toString('base64'), index);
      await publish(
        pages[number % PAGES],
        `chart-${number}-${turn % CHARTS_PER_CLIENT}.png`,
        bytes,
      );
    }
  }

  try {
    await Promise.all(Array.from({ length: CLIENTS }, (_, number) => client(number)));
    const unfinished = async () =>
      (await (await bridge.call('/api/publishes')).json()).publishes.filter(
        ({ state }) => state !== 'done',
      );
    await until(
      async () => (await unfinished()).length === 0,
      90_000,
      () => delay(200),
    );
    faults.push(
      ...(await unfinished()).map(
        ({ state, problem }) => `A publish is ${state}: ${problem?.detail}`,
      ),
    );
    for (const [filename, { bytes }] of latest) {
      if (
        !bytes.equals(Buffer.from(await (await bridge.call(`/images/${filename}`)).arrayBuffer()))
      )
        faults.push(`The library does not have the latest ${filename}.`);
    }
  } finally {
    await Promise.all([bridge.stop(), worker?.stop()]);
    await confluence.close();
    rmSync(environment.CHARTFERRY_DATA_DIR, { recursive: true });
  }

  for (const [filename, { page, bytes }] of latest) {
    if (!confluence.displayed(page, filename)?.equals(bytes))
      faults.push(`${filename} does not show its latest picture.`);
    if (page.body.split(`"${filename}"`).length !== 2)
      faults.push(`${filename} is not embedded exactly once.`);
    const { versions = [] } = page.attachments.find((file) => file.filename === filename) ?? {};
    const order = versions.map((version) => sentOrder.get(version.bytes.toString('base64')));
    if (order.some((index, at) => index <= order[at - 1]))
      faults.push(`${filename} got a picture twice, or an older one over a newer.`);
  }
  faults.push(
    ...pages.flatMap(({ body, rivalEdits }) =>
      rivalEdits.filter((words) => !body.includes(words)).map((words) => `${words} is gone.`),
    ),
  );
  return { faults, injected, accepted };
}

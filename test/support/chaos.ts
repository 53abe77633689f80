import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createQueue, delay, until } from '../../shared/waiting.ts';
import { spawnChartferry } from './bridge-process.ts';
import { confluenceTarget, couchDbTarget, mailTarget } from './chaos-targets.ts';
import { solidPng } from './pixels.ts';

const CLIENTS = 20;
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
 * Publishes to every kind of destination, through a real bridge process, while all goes wrong. Resolves to what was harmed.
 * On `postgres`, a worker shares the jobs, and the database is restarted too.
 */
export async function runChaos({ publishes, edition, seed = 7420, postgres = undefined }) {
  const random = seeded(seed);
  const injected = {};
  const note = (name) => Object.assign(injected, { [name]: (injected[name] ?? 0) + 1 });

  /** Each fault comes once early on, so that a short run has them all, and after that by chance. */
  function mishap(target, chance, faults) {
    const names = Object.keys(faults);
    let turn = 0;
    return (...args) => {
      const name = names[++turn / 3 - 1] ?? names[Math.floor(random() / chance)];
      return name && note(`${target} ${name}`) && faults[name](...args);
    };
  }
  const targets = await Promise.all(
    [confluenceTarget, couchDbTarget, mailTarget].map((start) =>
      start({ edition, random, mishap, injected }),
    ),
  );
  const environment = {
    ...Object.assign({}, ...targets.map((target) => target.environment)),
    CHARTFERRY_DATA_DIR: mkdtempSync(join(tmpdir(), 'chartferry-chaos-')),
    ...(postgres && { CHARTFERRY_DATABASE_URL: await postgres.createDatabase() }),
  };

  let bridge = await spawnChartferry('serve', environment);
  const worker = postgres && (await spawnChartferry('worker', environment));
  const latest = new Map();
  const sentOrder = new Map();
  const faults = [];
  let [started, accepted] = [0, 0];

  /** As a real client does, it sends again what the bridge did not answer. */
  async function publish(target, to, filename, bytes) {
    for (let attempt = 0; attempt < 200; attempt++) {
      const upload = { to, filename, data: bytes.toString('base64') };
      const response = await bridge.call('/api/images', upload).catch(() => delay(100));
      const text = await response?.text().catch(() => '');
      if (!text || JSON.parse(text).error === 'BUSY') continue;
      if (response.ok) accepted++;
      else faults.push(`${filename} was refused: ${text}`);
      latest.set(filename, { target, to, filename, bytes });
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
    const target = targets[number % targets.length];
    const to = target.addresses[Math.floor(number / targets.length) % target.addresses.length];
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
      await publish(target, to, `chart-${number}-${turn % CHARTS_PER_CLIENT}.png`, bytes);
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
    for (const { target, to, filename, bytes } of latest.values()) {
      if (!(await target.shown(to, filename))?.equals(bytes))
        faults.push(`${to} does not show the latest ${filename}.`);
      const order = target
        .historyOf(to, filename)
        .map((each) => sentOrder.get(each.toString('base64')));
      if (order.length === 0 || order.some((index, at) => !(index > (order[at - 1] ?? -1))))
        faults.push(`${to} got ${filename} twice, or an older one over a newer.`);
    }
    for (const target of targets)
      faults.push(
        ...(await target.harm([...latest.values()].filter((sent) => sent.target === target))),
      );
  } finally {
    await Promise.all([bridge.stop(), worker?.stop()]);
    await Promise.all(targets.map((target) => target.close()));
    rmSync(environment.CHARTFERRY_DATA_DIR, { recursive: true });
  }
  return { faults, injected, accepted };
}

import { expect, test } from 'vitest';
import { countTimers, runSocket, setHidden, tag, useElement } from '../support/element.ts';

const lab = useElement();
const valuesOf = async (chart) =>
  (await chart.lines()).slice(1).map((line) => line.split(' ').slice(2).join(' '));
const expectValues = (chart, ...values) => expect.poll(() => valuesOf(chart)).toEqual(values);
const at = (second) => `2026-03-01T10:00:${String(second).padStart(2, '0')}`;

test('numbers roll through the window, each a point of its own, with the latest change', async () => {
  const socket = await runSocket();
  const chart = await lab.show({ websocket: socket.url, window: '4', subscribe: 'load, please' });
  await chart.says(/Waiting for the first message.*Live/);
  await socket.send('welcome', 1, 2, '3', [6, 12], Buffer.from('9.5'));
  await expectValues(chart, '3', '6', '12', '9.5');
  await chart.says('Value: 9.5 (−2.5)');
  expect(socket.received).toEqual(['load, please']);
});

test('rows get a line for each name, whatever greetings and heartbeats come between', async () => {
  const socket = await runSocket();
  const chart = await lab.show({ websocket: socket.url, window: '6' });
  await socket.send({ event: 'subscribed' });
  await chart.isIn('empty');
  const reading = (second, host, cpu) => ({ time: at(second), host, cpu });
  await socket.send(reading(1, 'a', 10), reading(1, 'b', 20), { event: 'ping', time: at(2) });
  await socket.send({ event: 'update', data: [reading(3, 'a', 11), reading(3, 'b', 19)] });
  await expect
    .poll(chart.lines)
    .toEqual(['time a b', '2026-03-01 10:00:01 10 20', '2026-03-01 10:00:03 11 19']);
  await socket.send('{"broken": ');
  await chart.says('Not up to date: A message is not JSON');
  await socket.send(reading(4, 'a', 12), reading(5, 'a', 13));
  await chart.says('a: 13 (+1)');
  // The window now begins with b.
  expect((await chart.lines()).slice(0, 2)).toEqual(['time a b', '2026-03-01 10:00:01  20']);
  await chart.isIn('ready');
});

test('a stream goes on from a file, counts no row twice, and keeps a window of time', async () => {
  const socket = await runSocket();
  let release: () => void;
  const held = new Promise((resolve) => {
    release = () => resolve(`time,cpu\n${at(0)},1\n${at(20)},2\n${at(30)},3`);
  });
  const src = lab.site.add('/history.csv', () => held);
  const chart = await lab.show({ src, websocket: socket.url, window: '30s' });
  await socket.send({ time: at(30), cpu: 3 });
  await expectValues(chart, '3');
  release();
  await expectValues(chart, '1', '2', '3');
  await socket.send(`${at(40)},4`, [at(45), 5]);
  await expectValues(chart, '2', '3', '4', '5');
});

test('JSONata picks from each message, and a message can replace the whole table', async () => {
  const socket = await runSocket();
  const { url: websocket } = socket;
  const [picking, replacing] = await lab.open(
    tag({ websocket, rows: 'trade.price' }) + tag({ websocket, mode: 'replace', rows: 'stock' }),
  );
  await expect.poll(socket.clients).toBe(2);
  const stock = (figs) => ({ stock: { labels: ['Fig', 'Yam'], datasets: [{ data: [figs, 2] }] } });
  await socket.send({ trade: { price: '10.5' } }, stock(1), { trade: { price: '11' } }, stock(7));
  await expectValues(picking, '10.5', '11');
  await replacing.shows('Fig 7', 'Yam 2');
});

test('it reconnects by itself, keeps its rows, and draws nothing while hidden', async () => {
  const socket = await runSocket();
  const chart = await lab.show({ websocket: socket.url, subscribe: 'again' });
  await socket.send(1);
  await expectValues(chart, '1');
  socket.drop();
  await expect.poll(() => socket.received).toEqual(['again', 'again']);
  await socket.send(2);
  await expectValues(chart, '1', '2');

  await setHidden(chart.page, true);
  await chart.says('Paused');
  // A drawing would follow within 100 ms of the message.
  await chart.page.evaluate(() => {
    const { parse } = JSON;
    window.arrived = new Promise((resolve) => {
      JSON.parse = (text) => {
        if (text === '3') setTimeout(resolve, 300);
        return parse(text);
      };
    });
  });
  await socket.send(3);
  await chart.page.evaluate('arrived');
  expect(await valuesOf(chart)).toEqual(['1', '2']);
  await setHidden(chart.page, false);
  await expectValues(chart, '1', '2', '3');
  const states = (await chart.heard('connection')).map(({ state }) => state).join(' ');
  expect(states).toMatch(/live reconnecting live paused live$/);
});

test('a removed chart leaves no socket, poll or timer, and starts again when it is put back', async () => {
  const socket = await runSocket();
  const src = lab.site.add('/ticking.csv', `time,cpu\n${at(0)},1`);
  const chart = await lab.show(
    { src, refresh: '1h', websocket: socket.url, group: 'all' },
    { prepare: countTimers },
  );
  await socket.send({ time: at(1), cpu: 2 });
  await expectValues(chart, '1', '2');
  const session = await chart.page.createCDPSession();
  const listeners = async () => {
    const lists = ['window', 'document'].map(async (expression) => {
      const { objectId } = (await session.send('Runtime.evaluate', { expression })).result;
      return (await session.send('DOMDebugger.getEventListeners', { objectId })).listeners;
    });
    return (await Promise.all(lists))
      .flat()
      .flatMap(({ type }) => (type.startsWith('chartferry') ? [] : type));
  };
  expect(await listeners()).toContain('visibilitychange');

  await chart.host.evaluate((element) => element.remove());
  await expect.poll(socket.clients).toBe(0);
  expect([await chart.page.evaluate('timers.size'), await listeners()]).toEqual([0, []]);
  await chart.host.evaluate((element) => document.body.append(element));
  await socket.send({ time: at(2), cpu: 3 });
  await expectValues(chart, '1', '3');
});

const EPOCH = Date.UTC(2026, 2, 1, 10);

test.each([
  [
    'a reading that comes again replaces the first',
    {},
    [
      { time: at(1), v: 10 },
      { time: at(2), v: 20 },
      [
        { time: at(1), v: 10 },
        { time: at(2), v: 25 },
      ],
    ],
    ['10', '25'],
  ],
  [
    'rows are added up when that is asked for',
    { aggregate: 'sum' },
    [
      { time: at(1), v: 1 },
      { time: at(1), v: 2 },
    ],
    ['3'],
  ],
  [
    'pairs may come out of order',
    {},
    [0, 3, 1, 2].map((second) => [EPOCH + second * 1000, second]),
    ['0', '1', '2', '3'],
  ],
  [
    'a clock far ahead pushes nothing out',
    { window: '1min' },
    [
      { time: at(1), v: 1 },
      { time: '2026-03-02T10:00:00', v: 9 },
      { time: at(2), v: 2 },
    ],
    ['1', '2', '9'],
  ],
  [
    'a ping is no axis, and a counter no line',
    {},
    [{ ping: EPOCH }, ...[1, 2].map((v) => ({ time: at(v), sequence: 900 + v, final: v > 1, v }))],
    ['1', '2'],
  ],
])('%s', async (_, attributes, messages, values) => {
  const socket = await runSocket();
  const chart = await lab.show({ websocket: socket.url, ...attributes });
  await socket.send(...messages);
  await expectValues(chart, ...values);
});

test('it says what the server said, which numbers to choose from, and that its history is missing', async () => {
  const socket = await runSocket();
  const chart = await lab.show({
    websocket: socket.url,
    subscribe: '{"auth": 1}\n{"join": {"a": 2}}',
  });
  await socket.send({ error: 'Invalid feed' });
  await chart.says('The last was: {"error":"Invalid feed"}');
  await expect.poll(() => socket.received).toEqual(['{"auth": 1}', '{"join": {"a": 2}}']);
  await socket.send({ p: '42000.5', q: '0.002' });
  await chart.says('very different sizes: "p", "q". Give "y"');
  await chart.set({ y: 'p' });
  await expectValues(chart, '42,000.5');

  await chart.host.evaluate((element) => document.body.prepend(element));
  await socket.send({ p: '42001' });
  await expectValues(chart, '42,000.5', '42,001');

  await chart.set({ src: '/no-history.csv' });
  await expect.poll(() => socket.received).toHaveLength(4);
  await socket.send({ p: '7' });
  await chart.says(/p: 7/);
  await chart.says('Not up to date: 127.0.0.1');
  socket.refuse('Invalid key');
  await chart.set({ src: null });
  await chart.says('The WebSocket was closed: Invalid key');
});

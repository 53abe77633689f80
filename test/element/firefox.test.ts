import { expect, test } from 'vitest';
import { runSocket, SALES, tag, useElement } from '../support/element.ts';
import { launchFirefox } from '../support/firefox.ts';
import { findColour } from '../support/pixels.ts';

const lab = useElement(launchFirefox);

test('in Firefox it polls, streams, drills, narrows and loads its parts, under a strict CSP', async () => {
  const socket = await runSocket();
  const serve = (body) => lab.site.add('/sales.csv', body);
  const [chart, stream] = await lab.open(
    tag({
      src: serve(SALES),
      refresh: '0.5',
      y: 'Sales',
      drill: 'Region,City',
      ranges: '7d,all',
      types: 'bar,radar',
    }) + tag({ websocket: socket.url, rows: 'cpu', theme: 'dark' }),
    {
      headers: {
        'content-security-policy': `default-src 'self'; connect-src 'self' ${socket.url}`,
      },
    },
  );
  await chart.shows('East 60', 'West 21');
  await expect
    .poll(async () => findColour(await chart.picture(), [0x4e, 0x79, 0xa7], 4)?.share)
    .toBeGreaterThan(0.1);
  await chart.click(0.75, 0.8);
  await chart.shows('Reno 12', 'Fresno 9');
  await chart.press('7d');
  serve(`${SALES}\n2026-03-10,West,Yuma,4`);
  await chart.shows('Reno 7', 'Fresno 9', 'Yuma 4');
  await socket.send({ cpu: 3 }, { cpu: 5 });
  await stream.says('Value: 5 (+2)');
});

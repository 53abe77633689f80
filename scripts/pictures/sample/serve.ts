// Serves the dashboard that the guides show. Its figures are made up.
import { readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import Fastify from 'fastify';

export interface Week {
  name: string;
  classic: number;
  electric: number;
}

export interface Sample {
  url: string;
  /** From now on, the page shows the figures of one week later. */
  passWeek(): void;
  close(): Promise<void>;
}

const CLASSIC = [
  11_200, 12_050, 11_600, 13_400, 14_900, 14_100, 15_800, 16_900, 16_300, 17_450, 16_100, 15_200,
];
const ELECTRIC = [4100, 4800, 5900, 6200, 7700, 8900, 9400, 11_300, 12_600, 13_380, 17_900, 21_400];
const WEEKS_SHOWN = 10;

const beside = (name: string): string => fileURLToPath(new URL(name, import.meta.url));

export async function serveSample(): Promise<Sample> {
  const weeks = CLASSIC.map(
    (classic, at): Week => ({ name: `W${14 + at}`, classic, electric: ELECTRIC[at] ?? 0 }),
  );
  const { outputFiles } = await build({
    entryPoints: [beside('draw.ts')],
    bundle: true,
    format: 'esm',
    write: false,
  });
  let first = 0;

  const app = Fastify({ forceCloseConnections: true });
  const serve = (path: string, type: string, body: unknown) =>
    app.get(path, (_, reply) => reply.type(type).send(body));
  serve('/', 'text/html', await readFile(beside('index.html')));
  serve('/styles.css', 'text/css', await readFile(beside('styles.css')));
  serve('/draw.js', 'text/javascript', outputFiles[0]?.text);
  app.get('/weeks.json', () => weeks.slice(first, first + WEEKS_SHOWN));

  return {
    url: await app.listen({ host: '127.0.0.1', port: 0 }),
    passWeek: () => void first++,
    close: () => app.close(),
  };
}

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import packageJson from '../../package.json' with { type: 'json' };
import { TEST_ONLY } from '../../scripts/test-only-packages.mjs';

const IMPORTED = /(?:from|import\(?) ?'((?:@[\w-]+\/)?\w[\w.-]*)/g;

test('nothing that `npm start` builds or runs imports a package that it leaves out', () => {
  const sources = ['extension', 'server', 'shared', 'scripts']
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)))
    .filter((path) => /\.(tsx?|mjs)$/.test(path) && !path.startsWith(join('scripts', 'survey')));
  const imported = sources.flatMap((path) =>
    Array.from(readFileSync(path, 'utf8').matchAll(IMPORTED), ([, name]) => name),
  );
  expect(imported).toEqual(expect.arrayContaining(['fastify', '@bwip-js/node', 'chart.js']));
  expect(TEST_ONLY.filter((name) => imported.includes(name))).toEqual([]);
  expect(Object.keys(packageJson.devDependencies)).toEqual(expect.arrayContaining(TEST_ONLY));
});

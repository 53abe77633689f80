import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import messages from '../../extension/_locales/en/messages.json' with { type: 'json' };
import manifest from '../../manifest.json' with { type: 'json' };
import { builtFile } from '../../server/built-files.ts';

const read = (path) => readFileSync(path, 'utf8');

test("Mozilla's linter finds no error", () => {
  const { stdout } = spawnSync('node_modules/.bin/addons-linter', [
    '--output',
    'json',
    builtFile('chartferry-firefox.zip'),
  ]);
  expect(JSON.parse(stdout).errors).toEqual([]);
});

test('no bundle names a remote script', () => {
  for (const name of readdirSync(builtFile('chrome')).filter((file) => /\.(js|html)$/.test(file)))
    expect(
      read(builtFile('chrome', name)).match(/https?:\/\/[\w./@-]+\/[\w.-]+\.m?js\b/g),
      name,
    ).toBeNull();
});

test('all that a click injects is under 100 kB', () => {
  const sizeOf = (name) => readFileSync(builtFile('chrome', name)).length;
  expect(sizeOf('content.js') + sizeOf('page.js')).toBeLessThan(100_000);
});

test('each permission has a stated reason', () => {
  for (const name of manifest.permissions) expect(read('docs/privacy.md')).toContain(`\`${name}\``);
});

test('Firefox is told what a push sends', () => {
  const { gecko } = JSON.parse(
    read(builtFile('firefox', 'manifest.json')),
  ).browser_specific_settings;
  const declared = Object.values(gecko.data_collection_permissions).flat();
  expect(declared.sort()).toEqual(['browsingActivity', 'websiteContent']);
  for (const name of declared) expect(read('docs/privacy.md')).toContain(`\`${name}\``);
});

test('every message is used', () => {
  const source = readdirSync('extension', { recursive: true })
    .filter((name) => /\.tsx?$/.test(name))
    .map((name) => read(`extension/${name}`))
    .join();
  const isUsed = (name) =>
    source.includes(`'${name.replace(/(One|Many)$/, '')}'`) ||
    JSON.stringify(manifest).includes(`__MSG_${name}__`);
  expect(Object.keys(messages).filter((name) => !isUsed(name))).toEqual([]);
});

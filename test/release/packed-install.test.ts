import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { unzipSync } from 'fflate';
import { extract } from 'tar';
import { expect, onTestFinished, test } from 'vitest';
import packageJson from '../../package.json' with { type: 'json' };
import { spawnChartferry } from '../support/bridge-process.ts';
import { chartferry } from '../support/command.ts';
import { decode, inkShare } from '../support/pixels.ts';
import { scratchFolder } from '../support/scratch.ts';

/** Packs a copy, as packing rebuilds `dist`. Linking the declared dependencies stands in for a registry. */
function install() {
  const [copy, home] = [scratchFolder(), scratchFolder()];
  for (const name of [
    'package.json',
    'tsconfig.json',
    'manifest.json',
    'extension',
    'server',
    'shared',
    'scripts',
  ])
    cpSync(name, join(copy, name), { recursive: true });
  symlinkSync(resolve('node_modules'), join(copy, 'node_modules'));
  const tarball = execFileSync('npm', ['pack', '--silent', '--offline'], {
    cwd: copy,
    encoding: 'utf8',
    stdio: 'pipe',
  }).trim();
  extract({ file: join(copy, tarball), cwd: home, strip: 1, sync: true });
  for (const name of Object.keys(packageJson.dependencies)) {
    const link = join(home, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(resolve('node_modules', name), link);
  }
  return join(home, packageJson.bin.chartferry);
}

test('the packed command serves, offers the extension, captures and renders', async () => {
  const [program, cwd] = [install(), scratchFolder()];
  const bridge = await spawnChartferry('serve', { CHARTFERRY_DATA_DIR: cwd }, program);
  onTestFinished(() => bridge.stop());
  const downloads = (await (await bridge.call('/extension')).text()).match(
    /extension\/[\w-]+\.zip/g,
  );
  expect(downloads).toHaveLength(2);
  for (const path of downloads)
    expect(
      unzipSync(new Uint8Array(await (await bridge.call(`/${path}`)).arrayBuffer())),
    ).toHaveProperty(['manifest.json']);

  const run = (...args) => chartferry([...args, '--json'], { cwd, program });
  const { json } = await run(
    'capture',
    `${bridge.url}/sample`,
    '--chart',
    '1',
    '--format',
    'png,pdf',
  );
  expect(readFileSync(resolve(cwd, json.report), 'latin1')).toMatch(/^%PDF/);
  writeFileSync(join(cwd, 'sales.csv'), 'Region,Sales\nNorth,3\nSouth,5\n');
  await run('render', 'sales.csv', '--out', 'sales.png');
  await run('render', '--language', 'mermaid', '--text', 'graph LR; a --> b');
  await run('render', '--code', 'qr', '--text', 'a');
  for (const path of [json.charts[0].files.png, 'sales.png', 'diagram.png', 'code.png'])
    expect(inkShare(decode(readFileSync(resolve(cwd, path))))).toBeGreaterThan(0.01);
}, 120_000);

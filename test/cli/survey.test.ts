import { execFile } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { createCanvas } from '@napi-rs/canvas';
import { expect, test } from 'vitest';
import { layoutGap, paletteGap } from '../../scripts/survey/compare.ts';
import { svgChart } from '../fixtures/pages.ts';
import { shadowedChart } from '../fixtures/scatter.ts';
import { scratchFolder } from '../support/scratch.ts';

const survey = (...args) =>
  promisify(execFile)(process.execPath, ['--import', 'tsx', 'scripts/survey/main.ts', ...args]);

test('the survey counts what is right, warned of and missed, and draws a sheet', async () => {
  const [pages, out] = [scratchFolder(), scratchFolder()];
  writeFileSync(join(pages, 'right.html'), `${svgChart()}<a class="logo">${svgChart()}</a>`);
  writeFileSync(join(pages, 'warned.html'), shadowedChart());
  const { stdout } = await survey('--jobs', '1', '--out', out, pages);
  expect(stdout).toMatch(/Charts found +2 of 3 .*no warning +1 of 2 .*With a warning +1 of 2 /s);
  expect(stdout).toMatch(/passed the check +0 of 2 .*no table +2 of 2 /s);
  expect(readdirSync(join(out, 'sheets'))).toEqual(['001.png']);
});

test('it visits no other machine', async () => {
  await expect(survey('https://example.invalid/')).rejects.toThrow(
    'neither a folder nor a URL on 127.0.0.1',
  );
});

test('its own eyes see a lost series, in one layout and across two', () => {
  const bars = (colours, zoom = 1) => {
    const context = createCanvas(300 * zoom, 150 * zoom).getContext('2d');
    context.scale(zoom, zoom);
    Object.assign(context, { fillStyle: '#fff' }).fillRect(0, 0, 300, 150);
    for (const [at, fillStyle] of colours.entries())
      Object.assign(context, { fillStyle }).fillRect(20 + 90 * at, 60, 20, 20);
    return context.canvas;
  };
  for (const gap of [layoutGap, paletteGap]) {
    expect(gap(bars(['red', 'blue']), bars(['red', 'blue'], 2))).toBeLessThan(1);
    expect(gap(bars(['red', 'blue']), bars(['red'], 2))).toBeGreaterThan(1);
  }
});

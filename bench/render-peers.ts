import { execSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { ensureLibraries } from '../scripts/system-tools.ts';
import type { Size } from '../shared/geometry.ts';

const FOLDER = resolve('.cache/peer');
const PACKAGES = 'chartjs-node-canvas@5 skia-canvas@4 chart.js@4';
const INSTALLED = ['canvas/build/Release/canvas.node', 'skia-canvas/package.json'];

/** Draws a Chart.js config on white, as a PNG. */
export type Peer = (config: object) => Promise<Buffer>;

export function loadPeers(size: Size): Record<'chartjs-node-canvas' | 'skia-canvas', Peer> {
  install();
  const load = createRequire(`${FOLDER}/`);
  const { ChartJSNodeCanvas } = load('chartjs-node-canvas');
  const cairo = new ChartJSNodeCanvas({ ...size, backgroundColour: 'white' });
  const { Canvas } = load('skia-canvas');
  const { Chart, registerables } = load('chart.js');
  Chart.register(...registerables);

  return {
    'chartjs-node-canvas': (config) => cairo.renderToBuffer(config),
    async 'skia-canvas'(config) {
      const canvas = new Canvas(size.width, size.height);
      const options = { animation: false, responsive: false };
      const chart = new Chart(canvas, { ...config, options });
      const png = await canvas.toBuffer('png', { matte: 'white' });
      chart.destroy();
      return png;
    },
  };
}

/** One of them compiles against Cairo, so they are installed apart, and only here. */
function install(): void {
  if (INSTALLED.every((file) => existsSync(`${FOLDER}/node_modules/${file}`))) return;
  ensureLibraries({ cairo: 'libcairo2-dev', pangocairo: 'libpango1.0-dev' });
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(`${FOLDER}/package.json`, '{ "private": true }');
  execSync(`npm install --loglevel=error ${PACKAGES}`, {
    cwd: FOLDER,
    // Its build would take up any of these that it finds, and fail where their headers are missing.
    env: { ...process.env, GYP_DEFINES: 'with_gif=false with_jpeg=false with_rsvg=false' },
    stdio: ['ignore', 'ignore', 'inherit'],
  });
}

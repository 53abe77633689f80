import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { PNG } from 'pngjs';
import { scratchFolder } from './scratch.ts';

/** A virtual screen with a real mouse, keyboard and clipboard. */
export async function startDesktop() {
  const folder = scratchFolder();
  const server = spawn(
    'Xvfb',
    [
      '-displayfd',
      '1',
      '-screen',
      '0',
      '1440x1000x24',
      '-nolisten',
      'tcp',
      '-noreset',
      '-fbdir',
      folder,
    ],
    {
      stdio: ['ignore', 'pipe', 'ignore'],
    },
  );
  const [number] = await once(server.stdout, 'data');
  const env = { ...process.env, DISPLAY: `:${Number(number)}`, WAYLAND_DISPLAY: '' };
  const run = async (command, ...args) =>
    (
      await promisify(execFile)(command, args.map(String), {
        env,
        encoding: 'buffer',
        maxBuffer: 2 ** 27,
        timeout: 10_000,
      })
    ).stdout;

  return {
    env,
    xdotool: async (...args) => (await run('xdotool', ...args)).toString(),
    readClipboard: (type) => run('xclip', '-selection', 'clipboard', '-target', type, '-out'),
    screenshot: (box) => readScreen(join(folder, 'Xvfb_screen0'), box),
    close: () => server.kill(),
  };
}

/** Xvfb keeps its screen in an XWD file: a header, a colour map, then blue-green-red-unused. */
function readScreen(path, { x = 0, y = 0, width = 1440, height = 1000 } = {}) {
  const dump = readFileSync(path);
  const pixels = dump.readUInt32BE(0) + 12 * dump.readUInt32BE(76);
  const image = new PNG({ width, height });
  for (let index = 0; index < width * height; index++) {
    const from =
      pixels + (y + Math.floor(index / width)) * dump.readUInt32BE(48) + 4 * (x + (index % width));
    image.data.set([dump[from + 2], dump[from + 1], dump[from], 255], 4 * index);
  }
  return image;
}

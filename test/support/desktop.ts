import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { PNG } from 'pngjs';
import { startVirtualScreen } from '../../scripts/virtual-screen.ts';
import { scratchFolder } from './scratch.ts';

const SIZE = { width: 1440, height: 1000 };

/** A virtual screen with a real mouse, keyboard and clipboard. */
export async function startDesktop() {
  const { env, pixels, close } = await startVirtualScreen(SIZE, scratchFolder());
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
    screenshot({ x = 0, y = 0, width = SIZE.width, height = SIZE.height } = {}) {
      const image = new PNG({ width, height });
      PNG.bitblt({ ...SIZE, data: pixels() }, image, x, y, width, height, 0, 0);
      return image;
    },
    close,
  };
}

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Size } from '../shared/geometry.ts';

export interface VirtualScreen {
  /** For a program that is to show on it. */
  env: NodeJS.ProcessEnv;
  /** As opaque RGBA. */
  pixels(): Buffer;
  close(): void;
}

/** An X server that keeps its screen as a file in `folder`. */
export async function startVirtualScreen(
  { width, height }: Size,
  folder: string,
): Promise<VirtualScreen> {
  const options = `-displayfd 1 -screen 0 ${width}x${height}x24 -nolisten tcp -noreset`;
  const server = spawn('Xvfb', [...options.split(' '), '-fbdir', folder], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const [display] = await once(server.stdout, 'data');
  return {
    env: { ...process.env, DISPLAY: `:${Number(display)}`, WAYLAND_DISPLAY: '' },
    pixels() {
      // The file ends with the pixels, each as blue, green, red and an unused byte.
      const pixels = readFileSync(join(folder, 'Xvfb_screen0')).subarray(-4 * width * height);
      for (let at = 0; at < pixels.length; at += 4)
        pixels.writeInt32BE((pixels.readUInt32LE(at) << 8) | 0xff, at);
      return pixels;
    },
    close: () => void server.kill(),
  };
}

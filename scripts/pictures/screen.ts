// A virtual screen, since a page's own screenshot leaves out the toolbar and the popup.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createCanvas } from '@napi-rs/canvas';

/** In CSS pixels. */
export const WINDOW = { width: 1180, height: 810 };
/** Picture pixels to a CSS pixel. */
export const DENSITY = 2;

export interface Screen {
  env: NodeJS.ProcessEnv;
  xdotool(...args: (string | number)[]): void;
  photograph(): Buffer;
  close(): void;
}

export async function startScreen(folder: string): Promise<Screen> {
  const [width, height] = [WINDOW.width * DENSITY, WINDOW.height * DENSITY];
  const server = spawn(
    'Xvfb',
    [
      '-displayfd',
      '1',
      '-screen',
      '0',
      `${width}x${height}x24`,
      '-nolisten',
      'tcp',
      '-noreset',
      '-fbdir',
      folder,
    ],
    { stdio: ['ignore', 'pipe', 'ignore'] },
  );
  const [display] = await once(server.stdout, 'data');
  const env = { ...process.env, DISPLAY: `:${Number(display)}`, WAYLAND_DISPLAY: '' };
  return {
    env,
    xdotool: (...args) => void execFileSync('xdotool', args.map(String), { env }),
    photograph: () => toPng(readFileSync(join(folder, 'Xvfb_screen0')), width, height),
    close: () => void server.kill(),
  };
}

/** Xvfb's file ends with the pixels, each as blue, green, red and an unused byte. */
function toPng(dump: Buffer, width: number, height: number): Buffer {
  const canvas = createCanvas(width, height);
  const context = canvas.getContext('2d');
  const image = context.createImageData(width, height);
  const pixels = dump.subarray(-image.data.length);
  const rgba = new DataView(image.data.buffer, image.data.byteOffset);
  for (let at = 0; at < pixels.length; at += 4)
    rgba.setUint32(at, (pixels.readUInt32LE(at) << 8) | 0xff);
  context.putImageData(image, 0, 0);
  return canvas.encodeSync('png');
}

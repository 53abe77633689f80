// A virtual screen, since a page's own screenshot leaves out the toolbar and the popup.
import { execFileSync } from 'node:child_process';
import { encodePng } from '../../server/figures/canvas/png/encode-png.ts';
import { startVirtualScreen } from '../virtual-screen.ts';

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
  const size = { width: WINDOW.width * DENSITY, height: WINDOW.height * DENSITY };
  const { env, pixels, close } = await startVirtualScreen(size, folder);
  return {
    env,
    close,
    xdotool: (...args) => void execFileSync('xdotool', args.map(String), { env }),
    photograph: () => encodePng(new Uint8Array(pixels()), size.width, size.height),
  };
}

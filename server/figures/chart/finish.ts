// The last step for a config or a table's chart: its picture, or the config itself.
import type { Config } from '../../../shared/chart-config.ts';
import type { Warning } from '../../../shared/errors.ts';
import type { Image } from '../canvas/canvas-library.ts';
import type { Look, Rendered } from '../spec.ts';
import { draw } from './draw.ts';

/** `warningsSoFar` is asked last, as a config's functions run while it is drawn. */
export async function finish(
  config: Config,
  look: Look,
  warningsSoFar: () => Warning[],
  meta?: object,
  image?: Image,
): Promise<Rendered> {
  const title = [config.options?.plugins?.title?.text ?? []]
    .flat()
    .filter((line) => typeof line !== 'function')
    .join(' ');
  const size = { width: look.width, height: look.height };
  if (look.format === 'chartjs') {
    const warnings = warningsSoFar();
    return {
      title,
      size,
      warnings,
      bytes: Buffer.from(JSON.stringify({ config, meta, warnings })),
    };
  }
  const drawn = await draw(config, look, image);
  return { title, size, bytes: drawn.bytes, warnings: [...warningsSoFar(), ...drawn.warnings] };
}

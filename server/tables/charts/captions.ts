import type { Config } from '../../../shared/chart-config.ts';
import { type Remark, shortened } from '../remarks.ts';

const FONT_SIZE = 11;
const LETTER_WIDTH = 5.6;

/** A picture travels without its warnings, so what could mislead is written under it. */
export function withCaptions(config: Config, remarks: Remark[], width: number): Config {
  const { plugins } = config.options;
  const letters = Math.floor(width / LETTER_WIDTH);
  const lines: string[] = [];
  for (const caption of [...remarks.map((remark) => remark.caption), plugins.subtitle?.text]) {
    if (!caption) continue;
    const joined = `${lines.at(-1)} · ${caption}`;
    if (lines.length > 0 && joined.length <= letters) lines.splice(-1, 1, joined);
    else lines.push(shortened(caption, letters));
  }
  if (lines.length > 0)
    plugins.subtitle = {
      display: true,
      position: 'bottom',
      text: lines.length > 1 ? lines : lines[0],
      font: { size: FONT_SIZE },
      padding: { top: 6 },
    };
  return config;
}

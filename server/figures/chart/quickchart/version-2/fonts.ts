import type { Config } from '../../../../../shared/chart-config.ts';
import { defined } from '../defined.ts';

/** Gathers the `font…` options of a label. */
export function withFont(given: Config | null | undefined): Config {
  const { fontColor, fontSize, fontStyle, fontFamily, lineHeight, ...rest } = given ?? {};
  // It is the start of a CSS font, as "italic 600" is, and replaces a title's bold.
  const words: string[] | undefined = fontStyle && String(fontStyle).split(/\s+/);
  const isSlant = (word: string): boolean => word === 'italic' || word === 'oblique';
  const font = defined({
    size: fontSize,
    family: fontFamily,
    style: words?.find(isSlant),
    weight: words && (words.find((word) => !isSlant(word) && word !== 'normal') ?? 'normal'),
    lineHeight,
  });
  return defined({ color: fontColor, font, ...rest });
}

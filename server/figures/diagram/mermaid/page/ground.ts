import type { MermaidConfig } from 'mermaid';
import type { Warning } from '../../../../../shared/errors.ts';
import { toColour } from '../../../../../shared/scene/colour.ts';
import { lightnessOf } from '../../../../../shared/scene/lettering.ts';
import { DEFAULT_BACKGROUND } from '../../browser/drawing-page.ts';
import { isColour } from '../../browser/page/serve.ts';

/** That of Mermaid's dark theme. */
const DARK = '#333';

const isDark = (colour: unknown): boolean =>
  isColour(colour) && lightnessOf(toColour(colour)) < 0.5;

/** Mermaid paints no background, so the light lines of a dark theme would be lost on white. */
export function backgroundFor(
  asked: string,
  svg: SVGSVGElement,
  { theme = 'default', themeVariables: { background, darkMode } }: MermaidConfig,
  warnings: Warning[],
): string {
  // An XY chart does paint one, which would show as a box on any other.
  const own = svg.querySelector('.main > rect.background');
  if (own?.getAttribute('fill') === background) own?.remove();

  const isDarkTheme = theme.includes('dark') || darkMode === true || isDark(background);
  if (isDarkTheme && asked === DEFAULT_BACKGROUND) return isDark(background) ? background : DARK;
  const isOpaque = toColour(asked)[3] > 0.5;
  if (isOpaque && theme !== 'base' && isDark(asked) !== isDarkTheme)
    warnings.push({
      code: 'LOW_CONTRAST',
      detail: `The theme "${theme}" is hard to read on ${asked}. Try "${isDarkTheme ? 'default' : 'dark'}".`,
    });
  return asked;
}

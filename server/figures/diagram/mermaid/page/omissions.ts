import type { MermaidConfig } from 'mermaid';
import type { Warning } from '../../../../../shared/errors.ts';

/** An icon font's empty element, or the blue square that Mermaid draws for an unknown icon. */
const MISSING_ICON = 'i[class*="fa-"], i[class*="mdi-"], svg svg rect[style*="#087ebf"] + text';

/** Of what the text asks for and the picture lacks. */
export function warningsOfOmissions(
  svg: SVGSVGElement,
  text: string,
  { layout = '', flowchart }: MermaidConfig,
): Warning[] {
  const warnings: Warning[] = [];
  if (svg.querySelector(MISSING_ICON))
    warnings.push({
      code: 'NO_ICONS',
      detail: 'Font Awesome and other icon packs are not included. An emoji can take their place.',
    });
  const wantsElk = flowchart?.defaultRenderer === 'elk' || /^\s{0,40}flowchart-elk/m.test(text);
  if (wantsElk || /^(elk|tidy-tree)/.test(layout))
    warnings.push({
      code: 'OTHER_LAYOUT',
      detail: `The layout "${wantsElk ? 'elk' : layout}" is not included, so Mermaid's usual one is used.`,
    });
  if (/^[ \t]*todayMarker[ \t]+(?!off|[ \t])/m.test(text))
    warnings.push({
      code: 'NO_TODAY_MARKER',
      detail: 'Today is not marked, as the picture is kept. A "vert" task marks a date.',
    });
  const lost = takenForTags(text).find((part) => !svg.textContent.includes(part));
  if (lost)
    warnings.push({
      code: 'TEXT_LOST',
      detail: `Mermaid takes ${lost} for HTML, and leaves it out. Write < as #lt; and > as #gt;.`,
    });
  return warnings;
}

/** As in `List<String>` or `/users/<id>`, but not `<<interface>>` or a tag that HTML has. */
function takenForTags(text: string): string[] {
  const found = text.replace(/^\s*%%.*/gm, '').matchAll(/(?<!<)<([a-z]\w*)[\w, ]*>/gi);
  return [...found]
    .filter(([, name = '']) => document.createElement(name) instanceof HTMLUnknownElement)
    .map(([part]) => part);
}

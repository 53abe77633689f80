import { FRONT_MATTER } from './source-lines.ts';

/** These have no `title` statement, so there the word is a node's or a field's name. */
const WITHOUT_STATEMENT = /^(flowchart|class|state|er$|mindmap|kanban|block|sankey|swimlane)/;

/** From the front matter, else the `title` statement, else `accTitle`. */
export function titleOf(text: string, svg: SVGSVGElement, diagramType: string): string {
  const [matter = '', indent = ''] = text.match(FRONT_MATTER) ?? [];
  const inMatter = matter.match(new RegExp(`^${indent}title:[ \\t]*(?:[|>][-+]?\\s+)?(.+)`, 'm'));
  const stated = WITHOUT_STATEMENT.test(diagramType)
    ? undefined
    : text.slice(matter.length).match(/^[ \t]*(?:pie[ \t]+(?:showData[ \t]+)?)?title:?[ \t]+(.+)/m);
  const title = (inMatter ?? stated)?.[1] ?? svg.querySelector(':scope > title')?.textContent ?? '';
  return title
    .trim()
    .replace(/^(["'])(.*)\1$/, '$2')
    .replace(/<br\s*\/?>/gi, ' ');
}

// Faults that Mermaid draws without a word.
import type { Warning } from '../../../../../shared/errors.ts';
import { type Box, grow, intersection } from '../../../../../shared/geometry.ts';
import type { DiagramText } from '../../unfence.ts';
import { faultIn } from './explain.ts';

/** A label may stand out a little. */
const LEEWAY = 40;

/** A task that follows an unknown one would begin today, and move with each drawing. */
export function assertTasksKnown(diagram: DiagramText): void {
  const lines = diagram.text.split('\n');
  const fieldsOf = (line: string): string[] =>
    /^\s*%%/.test(line)
      ? []
      : line
          .replace(/^[^:]*:?/, '')
          .split(',')
          .map((field) => field.trim());
  const ids = new Set(lines.flatMap(fieldsOf));
  for (const [at, content] of lines.entries()) {
    const named = fieldsOf(content).flatMap(
      (field) => field.match(/^(?:after|until)\s+(.+)/)?.[1]?.split(/\s+/) ?? [],
    );
    // With several, the latest that is known counts. Mermaid numbers those that have no id.
    if (named.length > 0 && !named.some((id) => ids.has(id) || /^task\d+$/.test(id)))
      throw faultIn({ number: at + 1, content }, diagram, `No task has the id "${named[0]}"`);
  }
}

/** An XY chart draws a value beyond its axis however far out that is. */
export function boundsOfPlot(svg: SVGSVGElement, warnings: Warning[]): Box {
  const { x, y, width, height } = svg.viewBox.baseVal;
  const [own, drawn] = [{ x, y, width, height }, svg.getBBox()];
  const within = intersection(drawn, grow(own, LEEWAY));
  if (drawn.width - within.width < 1 && drawn.height - within.height < 1) return drawn;
  const detail = 'A value lies beyond the range of its axis, and is cut off. Widen the range.';
  warnings.push({ code: 'BEYOND_AXIS', detail });
  return own;
}

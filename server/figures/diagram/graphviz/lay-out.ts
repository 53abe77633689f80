import { instance, type RenderError, type Viz } from '@viz-js/viz';
import { Failure, messageOf, type Warning } from '../../../../shared/errors.ts';
import type { DiagramText } from '../unfence.ts';
import { FILLER, measurable, USUAL_FONT } from './lettering.ts';
import { lineOf, type Token, tokensOf } from './tokens.ts';

const MAX_WARNINGS = 5;
/** What we have seen to, or the next message says better. */
const NO_NEWS = /hard-coded metrics|width of non-ASCII|while opening/;

const font = { fontname: USUAL_FONT };
const DEFAULTS = {
  format: 'svg',
  graphAttributes: { ...font, bgcolor: 'transparent', pad: 0.15 },
  nodeAttributes: font,
  edgeAttributes: font,
};

/** Graphviz's own SVG. An error names its line in the user's file. */
export async function layOut(
  { text, linesBefore }: DiagramText,
  engine: string,
  warnings: Warning[],
): Promise<string> {
  // Graphviz counts its lines from the file's first, and keeps state from one graph to the next.
  const dot = '\n'.repeat(linesBefore) + measurable(text);
  const viz = await instance();
  const { output, errors } = run(viz, dot, engine);
  const faults = errors.filter(({ level }) => level === 'error');
  if (faults.some(({ message }) => /\bline \d+/.test(message)) && output)
    throw await faultOfLabel(dot, faults);
  if (!output)
    throw new Failure(
      'BAD_FIGURE',
      faults.length > 0
        ? `Graphviz cannot draw this: ${wordsOf(faults)}.`
        : 'The text holds no graph. One begins with "digraph {" or "graph {".',
    );
  warnings.push(...checkEnd(dot));
  const remarks = new Set(
    errors.map((each) => wordsOf([each])).filter((each) => !NO_NEWS.test(each)),
  );
  for (const remark of [...remarks].slice(0, MAX_WARNINGS)) {
    const reason = /image|shapefile/.test(remark) ? ' No file is loaded for a diagram.' : '';
    warnings.push({ code: 'LIBRARY_WARNING', detail: `Graphviz says: ${remark}.${reason}` });
  }
  return output;
}

function run(viz: Viz, dot: string, engine = 'dot'): ReturnType<Viz['render']> {
  try {
    return viz.render(dot, { ...DEFAULTS, engine });
  } catch (cause) {
    throw new Failure(
      'BAD_FIGURE',
      `Graphviz broke down on this graph (${messageOf(cause)}). Try another layout, or a smaller graph.`,
    );
  }
}

function wordsOf(errors: RenderError[]): string {
  return errors
    .map(({ message }) => message.replace(/^Warning: |\.\s*$/g, '').split('\n')[0])
    .join('; ')
    .replaceAll(FILLER, '')
    .slice(0, 400);
}

/** Graphviz draws the name in place of a broken HTML label, and counts lines from the label's start. */
async function faultOfLabel(dot: string, faults: RenderError[]): Promise<Failure> {
  const viz = await instance();
  for (const label of tokensOf(dot).filter(({ kind }) => kind === 'html')) {
    const { errors } = run(viz, `graph{a[label=${label.text}]}`);
    const fault = errors.find(({ level, message }) => level === 'error' && /line \d/.test(message));
    if (!fault) continue;
    const words = wordsOf([fault]).replace(/(?<=line )\d+/, (line) =>
      String(lineOf(dot, label) + Number(line) - 1),
    );
    return new Failure(
      'BAD_FIGURE',
      `Graphviz cannot read an HTML label: ${words}. In its text, write & < > as &amp; &lt; &gt;.`,
    );
  }
  return new Failure('BAD_FIGURE', `Graphviz cannot draw this: ${wordsOf(faults)}.`);
}

/** Graphviz stops at the first graph's end, so one brace too many would drop the rest unnoticed. */
function checkEnd(dot: string): Warning[] {
  const tokens = tokensOf(dot);
  let depth = 0;
  const end = tokens.findIndex(({ text }) => {
    if (text === '{') depth++;
    return text === '}' && --depth === 0;
  });
  const next = tokens.slice(end + 1).find(({ text }) => text !== ';');
  if (!next) return [];
  const ending = `ends in line ${lineOf(dot, tokens[end] as Token)}`;
  if (/^(strict|(di)?graph)$/i.test(next.text))
    return [{ code: 'FIRST_OF_SEVERAL', detail: `Only the first graph is drawn. It ${ending}.` }];
  throw new Failure(
    'BAD_FIGURE',
    `The graph ${ending}, but line ${lineOf(dot, next)} has more. Is there a "}" too many?`,
  );
}

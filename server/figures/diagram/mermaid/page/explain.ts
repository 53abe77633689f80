import { Failure, messageOf } from '../../../../../shared/errors.ts';
import type { DiagramText } from '../../unfence.ts';
import { type SourceLine, sourceLine } from './source-lines.ts';

export const MAX_EDGES = 1000;
const MAX_QUOTED = 100;
const MAX_REASON = 240;
/** A flowchart's parser has met a bracket or a quote, and wanted the label's end. */
const UNQUOTED_LABEL = /'SQE'.*got '(PS|PE|SQS|DIAMOND_START|DIAMOND_STOP|STR|PIPE)'/s;
const QUOTE_IT =
  'A label with brackets, quotes or bars must be in double quotes, as in A["run() it"]';
const OTHER_LANGUAGES: [start: RegExp, advice: string][] = [
  [/^\s*(strict\s+)?digraph\b/i, 'This is Graphviz. Choose that as the language'],
  [/^\s*\{/, 'This is JSON. For Vega-Lite, choose that as the language'],
  [/^\s*zenuml/, 'ZenUML is not included. A sequenceDiagram can take its place'],
];

/** The one that a Jison parser could not take. */
interface Token {
  text: string;
  /** Where it ends, from 0. The message has the line of the token before it. */
  line: number;
}

/** What Mermaid's several parsers add to an error. */
interface Thrown {
  name?: string;
  hash?: Token;
  /** YAML's, for the front matter or a node's `@{ }`. */
  mark?: { buffer: string; line: number };
  reason?: string;
}

/** Mermaid's error in the terms of the user's own text. */
export async function explain(
  cause: unknown,
  diagram: DiagramText,
  findCulprit: () => Promise<SourceLine | undefined>,
): Promise<Failure> {
  const message = messageOf(cause);
  const { name, hash, mark, reason }: Thrown = Object(cause);
  if (name === 'UnknownDiagramError') return unknownType(diagram);
  if (message.startsWith('Edge limit exceeded'))
    return new Failure(
      'TOO_LARGE',
      `The diagram has over ${MAX_EDGES} edges. Split it into smaller ones, or draw it with Graphviz.`,
    );

  const inYaml = mark && lineHolding(mark.buffer.split('\n').slice(0, mark.line + 1), diagram.text);
  if (inYaml) return faultIn(inYaml, diagram, `This is not valid YAML: ${reason}`);

  const [, counted, rest = ''] =
    message.match(/(?:Parse|Lexical|Lexer) error on line (\d+|\?)(?:, column \S+)?[:.]?(.*)/s) ??
    [];
  if (!counted) {
    const culprit = await findCulprit();
    const reason = name === 'TypeError' ? 'It may refer to something that is not there' : message;
    return culprit
      ? faultIn(culprit, diagram, reason)
      : new Failure('BAD_FIGURE', `Mermaid cannot draw this. ${sentence(reason)}`);
  }
  const number = hash ? firstLineOf(hash) : Number(counted) || Infinity;
  // Jison quotes the text around the fault, and Langium goes on to list what followed from it.
  const why = rest.replace(/\n.*\n-*\^/, ' ').replace(/(Parse|Lexer) error on line.*/s, '');
  return faultIn(
    sourceLine(diagram.text, number),
    diagram,
    UNQUOTED_LABEL.test(why) ? QUOTE_IT : why,
  );
}

export function unknownType(diagram: DiagramText): Failure {
  const line = sourceLine(diagram.text, 1);
  const reason =
    OTHER_LANGUAGES.find(([start]) => start.test(line.content))?.[1] ??
    'This is no type of diagram that Mermaid knows. Begin with one such as flowchart, sequenceDiagram, classDiagram, erDiagram, gantt or pie';
  return faultIn(line, diagram, reason);
}

/** A run of line breaks is a token too, and belongs to the line that it ends. */
function firstLineOf({ text, line }: Token): number {
  const breaks = (text.trimStart() || text).split('\n').length - 1;
  return line + 1 - breaks;
}

function lineHolding(yamlUpToFault: string[], text: string): SourceLine | undefined {
  const part = yamlUpToFault.findLast((line) => /\w/.test(line))?.trim();
  const lines = text.split('\n');
  const at = part ? lines.findIndex((line) => line.includes(part)) : -1;
  return at < 0 ? undefined : { number: at + 1, content: lines[at] as string };
}

export function faultIn(line: SourceLine, { linesBefore }: DiagramText, reason: string): Failure {
  const quoted = shorten(line.content, MAX_QUOTED);
  return new Failure(
    'BAD_FIGURE',
    `The diagram has an error on line ${line.number + linesBefore}, "${quoted}". ${sentence(reason)}`,
  );
}

function sentence(reason: string): string {
  // Of a long list of what was expected, the end says what came instead.
  const brief = reason.replace(/(Expecting (?:'[^']*', ){6})(?:'[^']*', )+got/, '$1…, got');
  return shorten(brief, MAX_REASON).replace(/(?<![.…])$/, '.');
}

function shorten(text: string, length: number): string {
  const line = text.replace(/\s+/g, ' ').trim();
  return line.length > length ? `${line.slice(0, length)}…` : line;
}

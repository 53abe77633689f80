export const FRONT_MATTER = /^([ \t]*)---\s*\n.*?\n\1---\s*\n/s;
const DIRECTIVE = /%%\{.*?\}%%/gs;
const COMMENT = /^\s*%%(?!\{).+\n?/gm;

/** What Mermaid cuts from every text before it counts lines, in its order. */
const CUTS = [new RegExp(FRONT_MATTER, 'gs'), DIRECTIVE, COMMENT, /^\s+/g];
/** Two parsers cut blank lines too. */
const FURTHER_CUTS: [type: RegExp, cut: RegExp][] = [
  [/^(flowchart|graph|swimlane)/, /(?<=\})\s*(?=\n)/g],
  [/^sankey/, /(?<=\n)\n+/g],
];

export interface SourceLine {
  /** In the text as it was given, from 1. */
  number: number;
  content: string;
}

interface Character {
  value: string;
  line: number;
}

/**
 * The line of `text` that Mermaid's parser calls by this number. A blank line, or one past the end,
 * stands for the last one before it that says anything.
 */
export function sourceLine(text: string, parsedNumber: number): SourceLine {
  let line = 1;
  const given = text.split('').map((value) => ({ value, line: value === '\n' ? line++ : line }));
  const common = CUTS.reduce(cut, given);
  const further = FURTHER_CUTS.filter(([type]) => type.test(textOf(common)));
  const parsed = further.map(([, pattern]) => pattern).reduce(cut, common);

  const upToLine = textOf(parsed).split('\n').slice(0, parsedNumber).join('\n').trimEnd();
  const number = parsed[upToLine.length - 1]?.line ?? 1;
  return { number, content: text.split('\n')[number - 1] ?? '' };
}

function textOf(characters: Character[]): string {
  return characters.map(({ value }) => value).join('');
}

function cut(characters: Character[], pattern: RegExp): Character[] {
  const isCut = new Uint8Array(characters.length);
  for (const { index, 0: found } of textOf(characters).matchAll(pattern))
    isCut.fill(1, index, index + found.length);
  return characters.filter((_, at) => !isCut[at]);
}

import { Failure, type Warning } from '../../../shared/errors.ts';
import { type Language, languageCalled } from '../languages.ts';
import type { TextSpec } from '../spec.ts';

/** Markdown's fence, also within a list or a quotation, and the colons of Azure DevOps. */
const FENCE = /^([\s>]*)(`{3,}|~{3,}|:{3,})\s*\{?\.?([\w-]*)/;

export interface DiagramText {
  text: string;
  /** So many lines of the user's file come before it. An error adds them to its line. */
  linesBefore: number;
}

interface Block extends DiagramText {
  language?: Language;
  /** The nearest one above it. */
  heading: string;
}

/** The diagram in a text that may be a Markdown file, with one kind of line end. */
export function unfence(
  {
    text: given,
    language,
    style,
  }: Pick<TextSpec<{ block?: number }>, 'text' | 'language' | 'style'>,
  warnings: Warning[],
): DiagramText {
  const text = plain(given);
  const all = blocksIn(text);
  const isOneFence = all.length === 1 && !all[0]?.language && FENCE.test(text.trimStart());
  const blocks = isOneFence ? all : all.filter((block) => block.language === language);
  // In DOT, a line that begins with # is passed over.
  const isMarkdown = /^```/m.test(text) || (language !== 'graphviz' && /^\s*#+ /.test(text));
  if (blocks.length === 0 && isMarkdown)
    throw new Failure(
      'BAD_FIGURE',
      `The text is Markdown, and has no block that is marked ${language}.`,
    );
  const diagrams = blocks.length > 0 ? blocks : [{ text, linesBefore: 0 }];
  const chosen = diagrams[(style.block ?? 1) - 1];
  if (!chosen)
    throw new Failure(
      'BAD_FIGURE',
      `There is no diagram ${style.block} in the text. It has ${diagrams.length}.`,
    );
  if (diagrams.length > 1 && !style.block)
    warnings.push({
      code: 'FIRST_OF_SEVERAL',
      detail: `The text has ${diagrams.length} diagrams, and this is the first. Choose another with "block" in "style".`,
    });
  if (!chosen.text.trim()) throw new Failure('BAD_FIGURE', 'The diagram has no text.');
  return chosen;
}

/** That of the first diagram in a Markdown file. */
export function languageOfFences(text: string): Language | undefined {
  return blocksIn(plain(text)).find(({ language }) => language)?.language;
}

/** A name for each diagram of a Markdown file, which it keeps when others are added under other headings. */
export function anchorsIn({ text, language }: Pick<TextSpec, 'text' | 'language'>): string[] {
  const headings = blocksIn(plain(text)).flatMap((block) =>
    block.language === language ? block.heading : [],
  );
  return headings.map((heading, at) => `${heading} ${at - headings.indexOf(heading) + 1}`);
}

function plain(text: string): string {
  return text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n');
}

function blocksIn(text: string): Block[] {
  const lines = text.split('\n');
  const blocks: Block[] = [];
  let heading = '';
  for (let at = 0; at < lines.length; at++) {
    heading = lines[at]?.match(/^#+ +(.+)/)?.[1] ?? heading;
    const [, margin = '', fence, name = ''] = lines[at]?.match(FENCE) ?? [];
    const language = languageCalled(name);
    // Colons also wrap whole sections, which may hold a fence.
    if (!fence || (fence.startsWith(':') && !language)) continue;
    const linesBefore = ++at;
    const indent = new RegExp(`^[\\s>]{0,${margin.length}}`);
    const end = new RegExp(`^[\\s>]*${fence}${fence[0]}*\\s*$`);
    while (at < lines.length && !end.test(lines[at] as string)) at++;
    const inside = lines.slice(linesBefore, at).map((line) => line.replace(indent, ''));
    blocks.push({ language, heading, linesBefore, text: inside.join('\n') });
  }
  return blocks;
}

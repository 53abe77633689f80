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
  const text = given.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n');
  const all = blocksIn(text);
  const isOneFence = all.length === 1 && !all[0]?.language && FENCE.test(text.trimStart());
  const blocks = isOneFence ? all : all.filter((block) => block.language === language);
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
  return blocksIn(text.replace(/\r\n?/g, '\n')).find(({ language }) => language)?.language;
}

function blocksIn(text: string): Block[] {
  const lines = text.split('\n');
  const blocks: Block[] = [];
  for (let at = 0; at < lines.length; at++) {
    const [, margin = '', fence, name = ''] = lines[at]?.match(FENCE) ?? [];
    const language = languageCalled(name);
    // Colons also wrap whole sections, which may hold a fence.
    if (!fence || (fence.startsWith(':') && !language)) continue;
    const linesBefore = ++at;
    const indent = new RegExp(`^[\\s>]{0,${margin.length}}`);
    const end = new RegExp(`^[\\s>]*${fence}${fence[0]}*\\s*$`);
    while (at < lines.length && !end.test(lines[at] as string)) at++;
    const inside = lines.slice(linesBefore, at).map((line) => line.replace(indent, ''));
    blocks.push({ language, linesBefore, text: inside.join('\n') });
  }
  return blocks;
}

import { type Sheet, sheetOf } from './sheet.ts';

/** The line under the header, also as database shells print it. */
const RULE = /^(?=.*--)(?=.*[|+])[ \t|:+=-]+$/m;
const BAR = /(?<!\\)\|/;

/** Undefined unless the text has a table with a ruled header. The prose around it is left out. */
export async function readMarkdown(text: string): Promise<Sheet | undefined> {
  if (!text.includes('|') || !RULE.test(text)) return undefined;
  // The names of HTML's entities are many, and load only for such a table.
  const { plainText } = await import('./markdown-cell.ts');
  const lines = text.split('\n').filter((line) => !RULE.test(line));
  const rows = lines.map((line) =>
    BAR.test(line)
      ? line
          .replace(/^\|| *(?<!\\)\|\s*$/g, '')
          .split(BAR)
          .map(plainText)
      : [],
  );
  return { ...sheetOf(rows), delimiter: '|' };
}

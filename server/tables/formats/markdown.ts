import { decodeHTML } from 'entities';
import { type Sheet, sheetOf } from './sheet.ts';

/** The line under the header, also as database shells print it. */
const RULE = /^(?=.*--)(?=.*[|+])[ \t|:+=-]+$/m;
const BAR = /(?<!\\)\|/;

/** Undefined unless the text has a table with a ruled header. The prose around it is left out. */
export function readMarkdown(text: string): Sheet | undefined {
  if (!text.includes('|') || !RULE.test(text)) return undefined;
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

function plainText(cell: string): string {
  const bare = cell
    .trim()
    .replace(/!?\[([^\][]*)\]\([^()]*\)/g, '$1')
    .replace(/(\*\*|__|`)(.+?)\1/g, '$2')
    .replace(/<br ?\/?>/gi, ' ')
    .replace(/\\([|*_])/g, '$1');
  return decodeHTML(bare);
}

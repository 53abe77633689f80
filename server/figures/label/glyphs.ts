import type { Warning } from '../../../shared/errors.ts';
import { asUtf8, type Field } from './fields.ts';
import { hasGlyph } from './font-coverage.ts';

const MAX_NAMED = 20;

/** The letters that the preview shows as boxes or as other letters. */
export function warningsOfLetters(fields: Field[]): Warning[] {
  const [missing, garbled] = [new Set<string>(), new Set<string>()];
  const hasOwnFonts = fields.some(({ commands }) => commands.some(({ name }) => name === '~DU'));
  const ownFonts = new Set(hasOwnFonts ? '@' : '');
  let [usualFont, charset] = ['A', 0];
  for (const { commands, barcode, text, bytes } of fields) {
    let asked = '';
    for (const { name, parameters } of commands) {
      const letter = parameters.trim().charAt(0).toUpperCase();
      if (name === '^CI') charset = Number.parseInt(parameters, 10) || 0;
      if (name === '^CF') usualFont = letter;
      if (name === '^CW' && hasOwnFonts) ownFonts.add(letter);
      if (name === '^A' || name === '^A@') asked = name[2] ?? letter;
    }
    if (barcode) continue;
    const font = /[0A-H]/.test(asked) || ownFonts.has(asked) ? asked : usualFont;
    const isOneByte = charset <= 13 || charset === 27;
    if (isOneByte) for (const letter of text.match(/\P{ASCII}/gu) ?? []) garbled.add(letter);
    else if (!ownFonts.has(font))
      for (const letter of asUtf8(bytes)) if (!hasGlyph(font, letter)) missing.add(letter);
  }
  const warnings: Warning[] = [];
  if (missing.size > 0)
    warnings.push({
      code: 'MISSING_GLYPH',
      detail: `The preview's font lacks ${listOf(missing)}. A printer's font may have them.`,
    });
  if (garbled.size > 0)
    warnings.push({
      code: 'WRONG_ENCODING',
      detail: `${listOf(garbled)} show as other letters. For UTF-8, put ^CI28 before the field.`,
    });
  return warnings;
}

function listOf(letters: Set<string>): string {
  const named = [...letters].slice(0, MAX_NAMED).map((letter) => {
    const number = letter.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0');
    return /[\p{C}\p{Z}\p{M}]/u.test(letter) ? `U+${number}` : letter;
  });
  return named.join(' ') + (letters.size > MAX_NAMED ? ' and more' : '');
}

import { randomUUID } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { builtFile } from '../../../built-files.ts';
import { FONT_FAMILY } from './drawing-page.ts';

const CODE_TAGS = ['code', 'pre', 'tt', 'kbd', 'samp'];
/** Only with one of these do brackets and roots stretch. */
const MATH_FONTS =
  '"Latin Modern Math", "STIX Two Math", "Cambria Math", "DejaVu Math TeX Gyre", math';
/** In a layer, these win over a diagram's own important rules. */
const RULES = `@layer {
  body { margin: 0 }
  body > svg { display: block }
  * { animation: none !important; transition: none !important }
  math { font-family: ${MATH_FONTS} }
  :not(math, math *) { font-family: ${FONT_FAMILY} !important }
  :is(${CODE_TAGS}), :is(${CODE_TAGS}) :not(math, math *) { font-family: Cousine, "Courier New", monospace !important }
}`;

/** An empty page in which every machine sets `text` in the same fonts. */
export async function pageHtml(text: string): Promise<string> {
  const hasCode = CODE_TAGS.some((name) => text.includes(`<${name}`));
  const faces = (hasCode ? ['Arimo', 'Cousine'] : ['Arimo']).flatMap((family) =>
    [400, 700].map((weight) => fontFace(family, weight)),
  );
  // No script that a label holds can run. Vega compiles its expressions.
  const policy = `script-src 'nonce-${randomUUID()}' 'unsafe-eval'; frame-src 'none'; object-src 'none'`;
  return `<!doctype html><html lang="en">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<style>${(await Promise.all(faces)).join('')}${RULES}</style><body>`;
}

async function fontFace(family: string, weight: number): Promise<string> {
  const file = await readFile(builtFile('fonts', `${family}-${weight}.ttf`), 'base64');
  return `@font-face{font-family:${family};font-weight:${weight};src:url(data:font/ttf;base64,${file})}`;
}

import { randomUUID } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { builtFile } from '../../../built-files.ts';
import { FONT_FAMILY } from './drawing-page.ts';

/** The last two are what an export to SVG makes of the others. */
const CODE = ':is(code, pre, tt, kbd, samp, [font-family^=Cousine], [style*=Cousine])';
/** Only with one of these do brackets and roots stretch. */
const MATH_FONTS =
  '"Latin Modern Math", "STIX Two Math", "Cambria Math", "DejaVu Math TeX Gyre", math';
/** In a layer, these win over a diagram's own important rules. */
const RULES = `@layer {
  body { margin: 0 }
  foreignObject { overflow: visible }
  body > svg { display: block }
  * { animation: none !important; transition: none !important }
  math { font-family: ${MATH_FONTS} }
  :not(math, math *) { font-family: ${FONT_FAMILY} !important }
  ${CODE}, ${CODE} :not(math, math *) { font-family: Cousine, "Courier New", monospace !important }
}`;

/** An empty page in which every machine sets text in the same fonts. */
export async function pageHtml(): Promise<string> {
  const faces = [fontFace('Arimo', 400), fontFace('Arimo', 700), fontFace('Cousine', 400)];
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

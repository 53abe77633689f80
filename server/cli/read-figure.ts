import { readFile } from 'node:fs/promises';
import { z } from 'zod';
import { Failure } from '../../shared/errors.ts';
import { looksLikeConfig } from '../figures/chart/looks-like-config.ts';
import { languageOfFences } from '../figures/diagram/unfence.ts';
import { type Language, languageOfFile } from '../figures/languages.ts';
import { readText } from '../figures/read-text.ts';
import { Content } from '../sources/subject.ts';
import { decodeText } from '../tables/decode-text.ts';
import type { Intent } from '../tables/intent.ts';
import { progress } from './output.ts';

const SIGNS_OF_VEGA = [
  /"\$schema"\s*:\s*"[^"]*\/vega(-lite)?\//,
  /"encoding"\s*:\s*\{\s*"(x|y|theta|color|text|longitude)"\s*:\s*\{/,
];

/** What the options say of a figure. */
export interface Said extends Pick<Content, 'language' | 'type' | 'text' | 'style' | 'prompt'> {
  intent: Intent;
}

/** The figure in a file, or with none in the options alone. Its name and its text tell its kind. */
export async function readFigure(path: string | undefined, said: Said): Promise<Content> {
  if (path === undefined) return said;
  const file = await readFile(path).catch(() => {
    throw new Failure('NOT_FOUND', `There is no file ${path}.`);
  });
  const { intent, type, style } = said;
  const language = said.language ?? languageOfFile(path);
  if (type) return { ...said, text: (await readText(file, intent.encoding)).replace(/\r?\n$/, '') };
  if (language) return { ...said, language, text: await readText(file, intent.encoding) };

  const isJson = /\.(json|m?js)$/i.test(path);
  const text =
    isJson || /\.(md|markdown)$/i.test(path) ? await decodeText(file, intent.encoding) : '';
  const request = isJson ? requestIn(text) : undefined;
  if (request) return { ...said, ...request, style: { ...request.style, ...style } };
  const found = isJson ? languageOfJson(text) : languageOfMarkdown(text, said);
  if (found) return { ...said, language: found, text };
  return isJson && looksLikeConfig(text) ? { ...said, chart: text } : { ...said, data: file };
}

/** A file may hold what would be posted to `/api/diagrams`, `/api/codes` or `/api/labels`. */
function requestIn(text: string): Content | undefined {
  if (!/"text"\s*:/.test(text)) return undefined;
  const { language, type, text: own, style, ...rest } = objectIn(text);
  if (own === undefined || !(language ?? type) || 'data' in rest) return undefined;
  const { data, error } = Content.safeParse({ language, type, text: own, style });
  if (error) throw new Failure('BAD_REQUEST', z.prettifyError(error));
  return data;
}

/** A spec with a mistake must be told as well, to be refused with its line. */
function languageOfJson(text: string): Language | undefined {
  if (SIGNS_OF_VEGA.some((sign) => sign.test(text))) return 'vega-lite';
  if (!/"mark"\s*:/.test(text)) return undefined;
  const { mark, layer, spec, concat, hconcat, vconcat } = objectIn(text);
  return (mark ?? layer ?? spec ?? concat ?? hconcat ?? vconcat) ? 'vega-lite' : undefined;
}

/** One that also has a table goes on giving that, unless `--language` or `--style` is said. */
function languageOfMarkdown(text: string, { style }: Said): Language | undefined {
  const hasTable = /^[ |:]*-+[ :]*\|[-| :]*$|^ *\|[ :]*-+[-| :]*$/m.test(text.replaceAll('\r', ''));
  const language = languageOfFences(text);
  if (!language || !hasTable || style) return language;
  progress(`The file's table is drawn. For its diagram, add --language ${language}.`);
  return undefined;
}

function objectIn(text: string): Record<string, unknown> {
  try {
    return Object(JSON.parse(text));
  } catch {
    return {};
  }
}

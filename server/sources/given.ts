// The source of a figure that came with its request, and so is not fetched.
import { Failure } from '../../shared/errors.ts';
import { familyOf, LANGUAGES } from '../figures/languages.ts';
import type { Renderer } from '../figures/renderer.ts';
import { AskedLook, type FigureContent } from '../figures/spec.ts';
import { withNamedFiles } from './named-files.ts';
import type { Origins } from './origins.ts';
import type { Provenance, Reading, Source } from './source.ts';
import { type Content, isText } from './subject.ts';

export interface GivenNeeds {
  origins: Origins;
  renderer: Renderer;
}

/** A config, a table or a text that came with the request itself. */
export function createGivenSource({ origins, renderer }: GivenNeeds): Source {
  async function readOne(figure: Content): Promise<Reading> {
    const spec = { ...givenContent(figure), ...AskedLook.parse({}) };
    return { content: await withNamedFiles(spec, origins.list, renderer) };
  }

  return {
    provenanceOf({ figure }) {
      if (figure && isText(figure))
        return figure.text === undefined ? undefined : provenanceOfText(figure);
      if (figure?.chart === undefined && figure?.data === undefined) return undefined;
      assertOneOf(figure);
      const words = figure.chart === undefined ? 'A table' : 'A Chart.js config';
      return { address: 'given', words, name: 'Chart' };
    },

    read: (_, wanted) =>
      Promise.all(
        wanted.map(({ subject }) =>
          readOne(subject.figure as Content).catch((failure) => ({ failure })),
        ),
      ),
  };
}

function provenanceOfText(figure: Content): Provenance {
  const family = familyOf(figure);
  const kind = figure.language ? LANGUAGES[figure.language].label : figure.type?.toUpperCase();
  const name = family.charAt(0).toUpperCase() + family.slice(1);
  return { address: 'given', words: `A ${family} (${kind})`, name };
}

function assertOneOf({ chart, data }: Content): void {
  if ((chart === undefined) === (data === undefined))
    throw new Failure('BAD_REQUEST', 'Give either "chart", a Chart.js config, or "data", a table.');
}

export function givenContent(content: Content): FigureContent {
  if (isText(content)) {
    const { language, type, text, style = {} } = content;
    if (text !== undefined) return { ...(language ? { language } : { type }), text, style };
    throw new Failure('BAD_REQUEST', 'Give its "text", or the URL of that as its "source".');
  }
  assertOneOf(content);
  const { chart, data = '', intent = {} } = content;
  if (chart !== undefined) return { chart };
  const header = typeof data === 'string' && data.slice(0, 200).match(/^data:[^,]*;base64,/)?.[0];
  return {
    intent,
    data: header ? Buffer.from(data.slice(header.length) as string, 'base64') : data,
  };
}

import { Failure } from '../../shared/errors.ts';
import type { Renderer } from '../figures/renderer.ts';
import { type FigureContent, Look } from '../figures/spec.ts';
import { withNamedFiles } from './named-files.ts';
import type { Origins } from './origins.ts';
import type { Reading, Source } from './source.ts';
import type { Content } from './subject.ts';

export interface GivenNeeds {
  origins: Origins;
  renderer: Renderer;
}

/** A config or a table that came with the request itself. */
export function createGivenSource({ origins, renderer }: GivenNeeds): Source {
  async function readOne(figure: Content): Promise<Reading> {
    const spec = { ...givenContent(figure), ...Look.parse({}) };
    return { content: await withNamedFiles(spec, origins.list, renderer) };
  }

  return {
    provenanceOf({ figure }) {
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

function assertOneOf({ chart, data }: Content): void {
  if ((chart === undefined) === (data === undefined))
    throw new Failure('BAD_REQUEST', 'Give either "chart", a Chart.js config, or "data", a table.');
}

export function givenContent(content: Content): FigureContent {
  assertOneOf(content);
  const { chart, data = '', intent = {} } = content;
  if (chart !== undefined) return { chart };
  const header = typeof data === 'string' && data.slice(0, 200).match(/^data:[^,]*;base64,/)?.[0];
  return {
    intent,
    data: header ? Buffer.from(data.slice(header.length) as string, 'base64') : data,
  };
}

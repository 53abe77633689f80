import { Failure } from '../../shared/errors.ts';
import type { Renderer } from '../figures/renderer.ts';
import type { FigureContent } from '../figures/spec.ts';
import type { ModelSettings } from '../settings.ts';
import type { Content } from '../sources/subject.ts';
import type { TableContent } from '../tables/intent.ts';
import type { Written } from './write.ts';

export type { Written };

export interface Settled<Figure extends Content> {
  /** It has no prompt any more, and so needs no model. */
  figure: Figure;
  written?: Written;
  /** Its table, if that had to be read. */
  table?: TableContent;
}

export interface Prompts {
  hasModel: boolean;
  /** Has the model turn a figure's prompt, if it has one, into an intent or a diagram's text. */
  settle<Figure extends Content>(
    figure: Figure,
    read: (content: Content) => Promise<FigureContent>,
  ): Promise<Settled<Figure>>;
}

export function createPrompts(model: ModelSettings | undefined, renderer: Renderer): Prompts {
  return {
    hasModel: Boolean(model),

    async settle(given, read) {
      const { prompt, ...rest } = given;
      const figure = rest as typeof given;
      if (prompt === undefined) return { figure };
      const { chart, text, language, data, source } = figure;
      if (chart !== undefined || text !== undefined || (language && source))
        throw new Failure(
          'BAD_REQUEST',
          'A "prompt" goes with a table, or alone. It cannot change a config or a text.',
        );
      if (!model)
        throw new Failure(
          'MODEL_NOT_SET_UP',
          'A prompt needs a language model, and none is set. Set CHARTFERRY_MODEL_URL to an OpenAI-compatible endpoint that ends in /v1, CHARTFERRY_MODEL to the name of a model there, and if it needs one CHARTFERRY_MODEL_KEY.',
        );
      const table =
        data !== undefined || source ? ((await read(figure)) as TableContent) : undefined;
      const { write } = await import('./write.ts');
      const written = await write({ model, renderer }, given, table);
      return {
        written,
        figure: { ...figure, ...written },
        table:
          table && 'intent' in written
            ? { ...table, intent: { ...table.intent, ...written.intent } }
            : undefined,
      };
    },
  };
}

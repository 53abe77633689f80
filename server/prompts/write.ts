// Puts a commission to the model, and once more if its answer is refused.
import { Failure } from '../../shared/errors.ts';
import type { Renderer } from '../figures/renderer.ts';
import type { ModelSettings } from '../settings.ts';
import type { Content } from '../sources/subject.ts';
import type { Intent, TableContent } from '../tables/intent.ts';
import { shortened } from '../tables/remarks.ts';
import { SAMPLE_LETTERS } from '../tables/sample-table.ts';
import { commissionChart } from './chart-commission.ts';
import { type Commission, Objection } from './commission.ts';
import { commissionDiagram, type Diagram } from './diagram-commission.ts';
import { askModel, type Message } from './model.ts';

const ATTEMPTS = 2;
const MAX_OBJECTION_LENGTH = 1000;

/** What takes the place of a prompt. */
export type Written = { intent: Intent } | Diagram;

export async function write(
  { model, renderer }: { model: ModelSettings; renderer: Renderer },
  { prompt = '', ...content }: Content,
  table?: TableContent,
): Promise<Written> {
  if (!table) return carryOut(model, commissionDiagram(renderer, prompt, content));
  const intent = await carryOut(model, await commissionChart(renderer, prompt, table));
  return { intent: { ...intent, ...content.intent } };
}

async function carryOut<Result>(
  model: ModelSettings,
  { instructions, request, accept }: Commission<Result>,
): Promise<Result> {
  const messages: Message[] = [
    { role: 'system', content: instructions },
    { role: 'user', content: request },
  ];
  for (let attempt = 1; ; attempt++) {
    const answer = await askModel(model, messages);
    try {
      return await accept(answer);
    } catch (cause) {
      if (!(cause instanceof Objection)) throw cause;
      if (attempt === ATTEMPTS)
        throw new Failure(
          'MODEL_FAILED',
          `The model's answer was refused twice. ${cause.message} Try other words.`,
        );
      messages.push(
        { role: 'assistant', content: answer },
        {
          role: 'user',
          content: `That answer cannot be used. ${withCellsCut(cause.message)}\nAnswer again.`,
        },
      );
    }
  }
}

/** An error may quote a cell, of which the model is to see no more than of a sample. */
function withCellsCut(message: string): string {
  return shortened(
    message.replace(/"([^"]*)"/g, (_, quote) => `"${shortened(quote, SAMPLE_LETTERS)}"`),
    MAX_OBJECTION_LENGTH,
  );
}

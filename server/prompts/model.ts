import { request } from 'undici';
import { z } from 'zod';
import { Failure } from '../../shared/errors.ts';
import { createDispatcher, reasonOf } from '../outgoing.ts';
import type { ModelSettings } from '../settings.ts';

/** A model on somebody's laptop may first have to be loaded. */
const LIMIT_SECONDS = 120;
const MAX_ANSWER_BYTES = 1024 * 1024;
const ADVICE: Record<number, string> = {
  401: 'Check CHARTFERRY_MODEL_KEY.',
  403: 'Check CHARTFERRY_MODEL_KEY.',
  404: 'Check CHARTFERRY_MODEL, and that CHARTFERRY_MODEL_URL ends in /v1.',
};

export interface Message {
  role: 'system' | 'user' | 'assistant';
  content: string;
}

const Parts = z.array(z.object({ text: z.string().default('') }));
const Choice = z.object({
  message: z.object({ content: z.union([z.string(), Parts]).nullish() }),
  finish_reason: z.string().nullish(),
});
const Completion = z.object({ choices: z.tuple([Choice], Choice) });

/** One answer of an OpenAI-compatible endpoint. It sends no option, as each is refused by some. */
export async function askModel(settings: ModelSettings, messages: Message[]): Promise<string> {
  const { status, body } = await post(settings, { model: settings.name, messages });
  if (status !== 200) {
    const said = complaintIn(body, settings.key);
    throw failed(`answered ${status}${said && `: ${said}`}`, ADVICE[status]);
  }
  const { data } = Completion.safeParse(jsonIn(body));
  if (!data) throw failed('gave no chat completion', ADVICE[404]);
  const [{ message, finish_reason: ending }] = data.choices;
  // Half a diagram may well be valid.
  if (ending === 'length') throw failed('was cut off in its answer', 'Ask for less.');
  const text = Array.isArray(message.content)
    ? message.content.map((part) => part.text).join('')
    : (message.content ?? '');
  return text.replace(/^[\s\S]*<\/think>/, '').trim();
}

async function post(
  { url, key }: ModelSettings,
  json: object,
): Promise<{ status: number; body: string }> {
  const dispatcher = createDispatcher();
  const signal = AbortSignal.timeout(LIMIT_SECONDS * 1000);
  try {
    const response = await request(`${url}/chat/completions`, {
      dispatcher,
      signal,
      method: 'POST',
      headers: {
        'content-type': 'application/json',
        ...(key && { authorization: `Bearer ${key}` }),
      },
      body: JSON.stringify(json),
    });
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of response.body) {
      size += chunk.length;
      if (size > MAX_ANSWER_BYTES) throw new Error('it sent over 1 MB');
      chunks.push(chunk);
    }
    return { status: response.statusCode, body: Buffer.concat(chunks).toString() };
  } catch (cause) {
    const reason = signal.aborted ? `it took over ${LIMIT_SECONDS} seconds` : reasonOf(cause);
    throw failed(`gave no answer: ${reason}`);
  } finally {
    await dispatcher.destroy();
  }
}

function complaintIn(body: string, key?: string): string {
  const { error, message } = Object([jsonIn(body)].flat()[0]);
  const said = [error?.message, error, message].find((each) => typeof each === 'string') ?? '';
  return (key ? said.replaceAll(key, '…') : said).slice(0, 300).replace(/[.\s]+$/, '');
}

export function jsonIn(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function failed(how: string, advice = ''): Failure {
  return new Failure('MODEL_FAILED', `The model ${how}. ${advice}`.trim());
}

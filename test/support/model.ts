import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

export const MODEL_KEY = 'sk-a-key-for-the-model';

/** An OpenAI-compatible endpoint that gives the answers that it was told to, in turn. */
export async function runModel() {
  const [answers, requests] = [[], []];
  const server = createServer(async (request, response) => {
    requests.push({ path: request.url, headers: request.headers, ...(await json(request)) });
    const next = answers.shift() ?? ((reply) => reply.writeHead(500).end());
    if (typeof next === 'function') return next(response);
    const content = typeof next === 'string' ? next : JSON.stringify(next);
    response.end(JSON.stringify({ choices: [{ message: { content }, finish_reason: 'stop' }] }));
  });
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  onTestFinished(() => void server.close());
  return {
    requests,
    /** Text, an object as JSON, or a function that writes the response itself. */
    willSay: (...next) => void answers.push(...next),
    environment: {
      CHARTFERRY_MODEL_URL: `http://127.0.0.1:${server.address().port}/v1`,
      CHARTFERRY_MODEL: 'scripted',
      CHARTFERRY_MODEL_KEY: MODEL_KEY,
    },
  };
}

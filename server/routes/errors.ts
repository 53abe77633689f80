import { STATUS_CODES } from 'node:http';
import type { Socket } from 'node:net';
import type { FastifyError, FastifyInstance, FastifyRequest } from 'fastify';
import type { z } from 'zod';
import { type ErrorCode, Failure, type Problem, toProblem } from '../../shared/errors.ts';
import { problemPage } from '../web/problem-page.tsx';
import { sendPage } from '../web/send-page.ts';
import { signInPage } from '../web/sign-in-page.tsx';

const STATUS_OF: Partial<Record<ErrorCode, number>> = {
  BAD_REQUEST: 400,
  BAD_PAGE: 400,
  BAD_DESTINATION: 400,
  BAD_CHART: 400,
  BAD_TABLE: 400,
  BAD_FIGURE: 400,
  AMBIGUOUS_TABLE: 400,
  UNKNOWN_COLUMN: 400,
  RENDER_LIMIT: 422,
  BUSY: 503,
  UNAUTHORIZED: 401,
  FORBIDDEN: 403,
  CONFLUENCE_FORBIDDEN: 403,
  NOT_FOUND: 404,
  PAGE_NOT_FOUND: 404,
  CONFLUENCE_CONFLICT: 409,
  CONFLUENCE_NOT_SET_UP: 409,
  DESTINATION_NOT_SET_UP: 409,
  MODEL_NOT_SET_UP: 409,
  NOT_INSTALLED: 409,
  NO_BROWSER: 409,
  IN_USE: 409,
  RATE_LIMITED: 429,
  TOO_LARGE: 413,
  UNSUPPORTED_FILE: 415,
  CONFLUENCE_TOKEN_REJECTED: 502,
  CONFLUENCE_LOGIN_PAGE: 502,
  CONFLUENCE_REFUSED: 502,
  DESTINATION_REFUSED: 502,
  SOURCE_FAILED: 502,
  MODEL_FAILED: 502,
  PAGE_UNREACHABLE: 502,
  CONFLUENCE_UNAVAILABLE: 503,
  DESTINATION_UNAVAILABLE: 503,
};

export function statusOf(code: ErrorCode): number {
  return STATUS_OF[code] ?? 500;
}

/** For what never becomes a request. An overlong URL is the one such fault that people meet. */
export function answerUnreadable({ code }: { code: string }, socket: Socket): void {
  const [status, problem]: [number, Problem] =
    code === 'HPE_HEADER_OVERFLOW'
      ? [
          431,
          {
            error: 'TOO_LARGE',
            detail:
              'The URL is over 64 kB. Send the chart by POST, or make a short URL with /chart/create.',
          },
        ]
      : [400, { error: 'BAD_REQUEST', detail: 'The request is not valid HTTP.' }];
  if (socket.writable)
    socket.end(
      `HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nContent-Type: application/json\r\nConnection: close\r\n\r\n${JSON.stringify(problem)}`,
    );
  setTimeout(() => socket.destroy(), 1000).unref();
}

/** Programs get `{ error, detail }`; a person in a browser gets a page. */
export function handleErrors(app: FastifyInstance): void {
  app.setNotFoundHandler((request) => {
    throw new Failure(
      'NOT_FOUND',
      `The bridge has no route ${request.method} ${request.url.split('?')[0]}.`,
    );
  });

  app.setErrorHandler((error: FastifyError, request, reply) => {
    const problem = problemOf(error, request);
    if (problem.error === 'INTERNAL') request.log.error(error);
    reply.code(statusOf(problem.error));
    if (problem.error === 'BUSY') reply.header('retry-after', 5);
    if (!request.headers.accept?.includes('text/html')) return reply.send(problem);
    const page = problem.error === 'UNAUTHORIZED' ? signInPage() : problemPage(problem);
    return sendPage(reply, page);
  });
}

export function parseOrExplain<Value>(schema: z.ZodType<Value>, given: unknown): Value {
  const { data, error } = schema.safeParse(given);
  if (!error) return data;
  throw new Failure(
    'BAD_REQUEST',
    error.issues.map(({ path, message }) => `${path.join('.')}: ${message}.`).join(' '),
  );
}

function problemOf(error: FastifyError, { routeOptions, headers }: FastifyRequest): Problem {
  if (error instanceof Failure) return toProblem(error);
  const { statusCode = 500, message } = error;
  if (statusCode >= 500)
    return { error: 'INTERNAL', detail: "Something went wrong. The bridge's log has the cause." };
  if (statusCode === 415)
    return {
      error: 'BAD_REQUEST',
      detail: `This route takes no ${headers['content-type'] ?? 'untyped'} body. Set Content-Type, such as to application/json or text/csv.`,
    };
  if (statusCode !== 413) return { error: 'BAD_REQUEST', detail: message };
  const megabytes = Math.round(routeOptions.bodyLimit / 2 ** 20);
  return {
    error: 'TOO_LARGE',
    detail: `The request is over this route's limit of ${megabytes} MB.`,
  };
}

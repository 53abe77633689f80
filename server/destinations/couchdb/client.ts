import { fetch, type RequestInit } from 'undici';
import { z } from 'zod';
import { Failure } from '../../../shared/errors.ts';
import { createDispatcher, reasonOf } from '../../outgoing.ts';
import type { Outgoing } from '../files.ts';
import type { DocumentAddress } from './address.ts';

const REQUEST_LIMIT_MS = 60_000;

const EMPTY_DOCUMENT = {
  method: 'PUT',
  headers: { 'content-type': 'application/json' },
  body: '{}',
};

const Stub = z.object({ digest: z.string().optional() });
export type Stub = z.infer<typeof Stub>;
const Document = z.object({
  _rev: z.string().optional(),
  _attachments: z.record(z.string(), Stub).default({}),
});
export type Document = z.infer<typeof Document>;

export interface CouchClient {
  /** Without credentials. */
  server: string;
  urlOf(address: DocumentAddress): string;
  /** One that does not exist has no revision. Throws if its database does not. */
  read(address: DocumentAddress): Promise<Document>;
  download(address: DocumentAddress, filename: string): Promise<Buffer | undefined>;
  /** Resolves to the new revision, or to nothing if `revision` is no longer the latest. */
  upload(address: DocumentAddress, file: Outgoing, revision?: string): Promise<string | undefined>;
}

interface Answer {
  status: number;
  bytes: Buffer;
}

/** The only code that sees the password. */
export function createCouchClient(setting: string): CouchClient {
  const { origin, pathname, username, password } = new URL(setting);
  const server = origin + pathname.replace(/\/+$/, '');
  const login = Buffer.from(decodeURIComponent(`${username}:${password}`)).toString('base64');
  const dispatcher = createDispatcher();
  const pathOf = (...parts: string[]): string =>
    [server, ...parts.map(encodeURIComponent)].join('/');
  const urlOf: CouchClient['urlOf'] = ({ database, id }) => pathOf(database, id);

  /** Throws for any status but success and the `expected` ones. */
  async function ask(url: string, expected: number[], init: RequestInit = {}): Promise<Answer> {
    const answer = await fetch(url, {
      ...init,
      headers: {
        accept: 'application/json',
        ...(username && { authorization: `Basic ${login}` }),
        ...init.headers,
      },
      redirect: 'manual',
      signal: AbortSignal.timeout(REQUEST_LIMIT_MS),
      dispatcher,
    })
      .then(async (response) => ({
        status: response.status,
        bytes: Buffer.from(await response.arrayBuffer()),
      }))
      .catch((cause) => {
        throw new Failure(
          'DESTINATION_UNAVAILABLE',
          `CouchDB does not answer: ${reasonOf(cause)}.`,
        );
      });
    if (answer.status < 300 || expected.includes(answer.status)) return answer;
    throw refusalOf(answer);
  }

  function parse<Shape>(shape: z.ZodType<Shape>, answer: Answer): Shape {
    const { data, error } = shape.safeParse(jsonOf(answer));
    if (!error) return data;
    throw new Failure('DESTINATION_REFUSED', `${server} answers, but not as CouchDB does.`);
  }

  return {
    server,
    urlOf,

    async read(address) {
      const answer = await ask(urlOf(address), [404]);
      if (answer.status !== 404) return parse(Document.required({ _rev: true }), answer);
      if ((await ask(pathOf(address.database), [404])).status !== 404) return { _attachments: {} };
      throw new Failure(
        'BAD_DESTINATION',
        `CouchDB has no database "${address.database}". Create it there first.`,
      );
    },

    async download({ database, id }, filename) {
      const { status, bytes } = await ask(pathOf(database, id, filename), [404]);
      return status === 404 ? undefined : bytes;
    },

    async upload({ database, id }, { filename, mediaType, bytes }, revision) {
      // In the query, as PouchDB's server takes no If-Match.
      const query = revision ? `?${new URLSearchParams({ rev: revision })}` : '';
      const answer = await ask(pathOf(database, id, filename) + query, [404, 409], {
        method: 'PUT',
        headers: { 'content-type': mediaType },
        body: bytes,
      });
      // That server also attaches nothing to a deleted document, until it is made again.
      if (answer.status === 404) await ask(pathOf(database, id), [409], EMPTY_DOCUMENT);
      return answer.status >= 400 ? undefined : parse(z.object({ rev: z.string() }), answer).rev;
    },
  };
}

function jsonOf({ bytes }: Answer): unknown {
  try {
    return JSON.parse(bytes.toString());
  } catch {
    return undefined;
  }
}

function refusalOf(answer: Answer): Failure {
  const { status } = answer;
  const { reason } = Object(jsonOf(answer));
  const quote = `(${status}${typeof reason === 'string' ? `: ${reason.slice(0, 200)}` : ''})`;
  if (status === 408 || status === 429 || status >= 500)
    return new Failure('DESTINATION_UNAVAILABLE', `CouchDB is busy or down ${quote}.`);
  if (status === 413) return new Failure('TOO_LARGE', `CouchDB finds the file too large ${quote}.`);
  const advice = status <= 401 ? ' Check the address, user and password in COUCHDB_URL.' : '';
  return new Failure('DESTINATION_REFUSED', `CouchDB refused the request ${quote}.${advice}`);
}

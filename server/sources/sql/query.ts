import pg from 'pg';
import { Failure } from '../../../shared/errors.ts';
import { within } from '../../../shared/waiting.ts';
import { reasonOf } from '../../outgoing.ts';

const LIMITS = { rows: 100_000, megabytes: 50, seconds: 30 };
const CONNECT_LIMIT_MS = 10_000;
/** A cursor takes only a query, and none that writes inside a `with`. */
const DECLARE = 'declare rows no scroll cursor for ';
const BEGIN = `begin read only;
  set local statement_timeout = '${LIMITS.seconds}s';
  set local datestyle = iso;
  set local cursor_tuple_fraction = 1`;

const { builtins } = pg.types;
const NUMBERS: number[] = ['INT2', 'INT4', 'INT8', 'FLOAT4', 'FLOAT8', 'NUMERIC'].map((name) =>
  Reflect.get(builtins, name),
);

/** A date stays text: as a `Date` it would be moved into the bridge's own time zone. */
function parserFor(type: number): (text: string) => unknown {
  if (NUMBERS.includes(type))
    return (text) => (Number.isFinite(Number(text)) ? Number(text) : null);
  if (type === builtins.BOOL) return (text) => text === 't';
  if (type === builtins.TIMESTAMPTZ) return (text) => text.replace(/[+-]\d\d$/, '$&:00');
  return String;
}

/** Runs one query in a read-only transaction, on a connection of its own that is then dropped. */
export async function runQuery(name: string, url: string, sql: string): Promise<unknown[][]> {
  const client = new pg.Client({
    connectionString: url,
    connectionTimeoutMillis: CONNECT_LIMIT_MS,
    application_name: 'chartferry',
    types: { getTypeParser: parserFor } as pg.CustomTypesConfig,
  }).on('error', () => {});
  const fail = (what: string) => (cause: unknown) => {
    const place = Number(Object(cause).position) - DECLARE.length;
    const reason = reasonOf(cause) + (place > 0 ? ` (at character ${place})` : '');
    throw new Failure('SOURCE_FAILED', `${what}: ${reason}.`);
  };
  try {
    await client.connect().catch(fail(`The database "${name}" cannot be reached`));
    const tooSlow = (): Error => new Error(`it took over ${LIMITS.seconds} seconds`);
    return await within(LIMITS.seconds * 1000, fetchRows(client, sql), tooSlow).catch(
      fail(`The query on "${name}" failed`),
    );
  } finally {
    await client.end();
  }
}

async function fetchRows(client: pg.Client, sql: string): Promise<unknown[][]> {
  await client.query(BEGIN);
  // In this mode PostgreSQL takes one statement only, so none can end the transaction.
  const declaring = { text: DECLARE + sql, queryMode: 'extended' };
  await client.query(declaring).catch((cause) => {
    const isNoQuery = Number(cause.position) <= DECLARE.length + 1 && cause.code === '42601';
    throw isNoQuery ? new Error('it must be one SELECT, and change nothing') : cause;
  });
  limitBytes(client);
  const text = `fetch ${LIMITS.rows + 1} from rows`;
  const { fields, rows } = await client.query({ text, rowMode: 'array' });
  if (rows.length > LIMITS.rows)
    throw new Error(
      `it gives over ${LIMITS.rows.toLocaleString('en')} rows. Group them in the query`,
    );
  return [fields.map(({ name }) => name), ...rows];
}

/** Counted as they arrive, since a single cell can hold a gigabyte. */
function limitBytes({ connection: { stream } }: pg.Client): void {
  let size = 0;
  stream.on('data', (chunk: Buffer) => {
    size += chunk.length;
    if (size > LIMITS.megabytes * 2 ** 20)
      stream.destroy(new Error(`it gives over ${LIMITS.megabytes} MB`));
  });
}

// Gathers a request's warnings, such as of a field that did nothing, and adds them to the answer.
import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { Warning } from '../../shared/errors.ts';

declare module 'fastify' {
  interface FastifyContextConfig {
    /** The route's schema does not tell which fields it takes, so it names the others itself. */
    readsOwnFields?: boolean;
  }
  interface FastifyRequest {
    /** They go into a header, and into a JSON answer that has no `warnings` of its own. */
    warnings: Warning[];
  }
}

/** The guard reads these, where a route takes its key in the request. */
const KEY_FIELDS = ['key', 'sig', 'exp'];
const MAX_WARNINGS = 10;
const MAX_NAME_LENGTH = 60;

/** A field that does nothing is no error, as released programs send such. But it is named. */
export function warnOfIgnoredFields(app: FastifyInstance): void {
  app.decorateRequest('warnings');
  app.addHook('onRequest', async (request) => {
    request.warnings = [];
  });

  app.addHook('preValidation', async (request) => {
    const { config, schema } = request.routeOptions;
    if (config.readsOwnFields || request.is404) return;
    const [inQuery, inBody] = [fieldsOf(schema?.querystring), fieldsOf(schema?.body)];
    ignoreOthers(request, request.query, inQuery, { 'in the body': inBody });
    ignoreOthers(request, request.body, inBody, { 'in the query': inQuery });
  });

  app.addHook('onSend', async ({ warnings = [] }, reply, payload) => {
    if (warnings.length === 0) return payload;
    const brief = warnings
      .slice(0, MAX_WARNINGS)
      .map(({ code, detail }) => ({ code, detail: detail.slice(0, 200) }));
    reply.header('x-chartferry-warnings', asciiJson(brief));
    if (typeof payload !== 'string' || !payload.startsWith('{')) return payload;
    const answer = JSON.parse(payload);
    return JSON.stringify({ ...answer, warnings: answer.warnings ?? detailsOf(warnings) });
  });
}

export function detailsOf(warnings: Warning[]): string[] {
  return warnings.map(({ detail }) => detail);
}

/** `reason` ends the sentence, as in "it needs ...". */
export function ignore({ warnings }: FastifyRequest, name: string, reason: string): void {
  const detail = `The field "${name.slice(0, MAX_NAME_LENGTH)}" was ignored: ${reason}.`;
  if (warnings.length < 10 * MAX_WARNINGS && !detailsOf(warnings).includes(detail))
    warnings.push({ code: 'FIELD_IGNORED', detail });
}

/** Names each field of `given` that is not `known`. `elsewhere` lists those that have another place. */
export function ignoreOthers(
  request: FastifyRequest,
  given: unknown,
  known: string[],
  elsewhere: Record<string, string[]> = {},
): void {
  if (typeof given !== 'object' || !given || Array.isArray(given)) return;
  const taken = request.routeOptions.config.keyInRequest ? [...known, ...KEY_FIELDS] : known;
  const plain = (name: string): string => name.toLowerCase().replace(/[-_]/g, '');
  for (const [name, value] of Object.entries(given)) {
    if (value === undefined || taken.includes(name)) continue;
    const place = Object.keys(elsewhere).find((where) => elsewhere[where]?.includes(name));
    const meant = known.find((other) => plain(other) === plain(name));
    const reason = place ? `it belongs ${place}` : meant && `it is spelt "${meant}"`;
    ignore(request, name, reason ?? 'this request takes no such field');
  }
}

/** The fields of an object's schema, also of an optional one. */
export function fieldsOf(schema: unknown): string[] {
  const { shape, def } = Object(schema);
  return shape ? Object.keys(shape) : def?.innerType ? fieldsOf(def.innerType) : [];
}

/** JSON that is safe in a header, whatever text it holds. */
export function asciiJson(value: unknown): string {
  return JSON.stringify(value).replace(
    /[^ -~]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

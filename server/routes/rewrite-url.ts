import type { IncomingMessage } from 'node:http';
import type { FastifyInstance, HTTPMethods } from 'fastify';

/** The routes that end in a percent-encoded address. */
const ENDS_IN_ADDRESS = /^(\/api\/(?:images\/confluence|confluence\/pages|sources)\/)([^?]*)/;

/** Undoes what a proxy may do to a path: leave the sub-path `base` on, or decode and merge its slashes. */
export function undoProxy(
  base: string,
): (this: FastifyInstance, request: IncomingMessage) => string {
  return function ({ url = '/', method }) {
    const rest = url.slice(base.length);
    // A sub-path can also be the start of a route, as /chart is.
    const isUnderBase =
      base !== '' &&
      url.startsWith(base) &&
      /^($|[/?])/.test(rest) &&
      !this.findRoute({ method: method as HTTPMethods, url });
    return (isUnderBase ? rest.replace(/^\/?/, '/') : url).replace(
      ENDS_IN_ADDRESS,
      (_, route: string, address: string) =>
        route + address.replace(/^(https?:)\/(?!\/)/i, '$1//').replaceAll('/', '%2F'),
    );
  };
}

import { Failure } from '../../../shared/errors.ts';

export const COUCHDB = /^\s*couchdb:/i;

export interface DocumentAddress {
  database: string;
  id: string;
}

/** Reads `couchdb:DATABASE/DOCUMENT`. The document's id is taken as written, slashes and all. */
export function parseDocumentAddress(to: string): DocumentAddress {
  const [, written = '', id = ''] =
    to
      .replace(COUCHDB, '')
      .trim()
      .match(/^([^/]+)\/(.+)$/) ?? [];
  const database = written.replace(/%2f/gi, '/');
  const refuse = (reason: string): never => {
    throw new Failure(
      'BAD_DESTINATION',
      `"${to.slice(0, 200)}" is no CouchDB document: ${reason}.`,
    );
  };
  if (!id) refuse('write it as couchdb:DATABASE/DOCUMENT');
  if (!/^[a-z][a-z\d_$()+/-]*$/.test(database))
    refuse("a database's name is in lower case, and starts with a letter");
  // Those with an underscore are CouchDB's own, and dots alone would lead out of the database.
  if (/^(_|\.\.?$)|\p{Cs}/u.test(id)) refuse('an id may not start with _, or be a dot or two');
  return { database, id };
}

export function addressText({ database, id }: DocumentAddress): string {
  return `couchdb:${database.replaceAll('/', '%2F')}/${id}`;
}

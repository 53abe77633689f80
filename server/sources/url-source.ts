import { isUtf8 } from 'node:buffer';
import { unescape as unescapeUrl } from 'node:querystring';
import { Failure, messageOf } from '../../shared/errors.ts';
import { publicAddress } from '../../shared/source.ts';
import { type FetchedFile, fetchFile } from './fetch-file.ts';
import type { Origins } from './origins.ts';
import type { SignIns } from './sign-ins.ts';
import type { Source } from './source.ts';

const LIMITS = { megabytes: 50, seconds: 30, redirects: 5 };
/** A server that has a choice would otherwise give a page. */
const ACCEPT = 'application/json, text/csv;q=0.9, */*;q=0.5';

export interface UrlNeeds {
  origins: Origins;
  signIns: SignIns;
}

/** A table in a file at a URL. */
export function createUrlSource({ origins, signIns }: UrlNeeds): Source {
  return {
    provenanceOf({ figure }) {
      const address = figure?.source?.url;
      if (!address) return undefined;
      const { hostname, pathname } = new URL(address);
      const stem = pathname.match(/([^/]+?)(\.\w+)?\/*$/)?.[1];
      return { address, words: publicAddress(address), name: unescapeUrl(stem ?? hostname) };
    },

    async read(address, wanted) {
      const bounds = { ...LIMITS, origins: await origins.around(address) };
      const stored = await signIns.headersByOrigin();
      const file = await fetchFile(address, bounds, (origin) => ({
        accept: ACCEPT,
        ...stored[origin],
      }))
        .then(assertTable)
        .catch((cause) => {
          const detail = `${publicAddress(address)} cannot be fetched: ${messageOf(cause)}.`;
          throw new Failure('SOURCE_FAILED', detail);
        });
      const encoding = declaredEncoding(file);
      return wanted.map(({ subject: { figure } }) => ({
        content: {
          data: file.bytes,
          rows: figure?.source?.rows,
          intent: { ...(encoding && { encoding }), ...figure?.intent },
        },
      }));
    },
  };
}

/** By the bytes, as many a server calls its JSON a page. */
function assertTable(file: FetchedFile): FetchedFile {
  const start = file.bytes.toString('utf8', 0, 1000).trim();
  if (!start && file.bytes.length < 1000) throw new Error('it is empty');
  if (/^<(!|html|head|body|meta|script|div|h1|form)/i.test(start))
    throw new Error('it gives a web page and no table, so it may ask for a login');
  return file;
}

/** Servers declare UTF-8 and Latin-1 for whatever they send, and the bytes tell those better. */
function declaredEncoding({ contentType, bytes }: FetchedFile): string | undefined {
  const [, name] = contentType.match(/charset="?([\w-]+)/i) ?? [];
  if (!name || /^(utf|iso-?8859-1$|latin-?1$|us-ascii|binary)/i.test(name)) return undefined;
  return isUtf8(bytes) ? undefined : name;
}

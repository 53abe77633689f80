import { isUtf8 } from 'node:buffer';
import { unescape as unescapeUrl } from 'node:querystring';
import { Failure, messageOf } from '../../shared/errors.ts';
import { publicAddress } from '../../shared/source.ts';
import type { Language } from '../figures/languages.ts';
import { readText } from '../figures/read-text.ts';
import type { Renderer } from '../figures/renderer.ts';
import { AskedLook, type FigureContent } from '../figures/spec.ts';
import { type FetchedFile, fetchFile } from './fetch-file.ts';
import { withNamedFiles } from './named-files.ts';
import type { Origins } from './origins.ts';
import type { SignIns } from './sign-ins.ts';
import type { Source } from './source.ts';
import type { Content } from './subject.ts';

const LIMITS = { megabytes: 50, seconds: 30, redirects: 5 };
/** A server that has a choice would otherwise give a page. */
const ACCEPT = {
  table: 'application/json, text/csv;q=0.9, */*;q=0.5',
  text: 'text/plain, */*;q=0.5',
};

export interface UrlNeeds {
  origins: Origins;
  signIns: SignIns;
  renderer: Renderer;
}

/** A table, or a figure's text, in a file at a URL. */
export function createUrlSource({ origins, signIns, renderer }: UrlNeeds): Source {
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
      const accept = wanted.every(({ subject }) => subject.figure?.language)
        ? ACCEPT.text
        : ACCEPT.table;
      const refuse = (cause: unknown): never => {
        const detail = `${publicAddress(address)} cannot be fetched: ${messageOf(cause)}.`;
        throw new Failure('SOURCE_FAILED', detail);
      };
      const file = await fetchFile(address, bounds, (origin) => ({
        accept,
        ...stored[origin],
      })).catch(refuse);

      async function readOne({
        language,
        style = {},
        source,
        intent,
      }: Content): Promise<FigureContent> {
        const encoding = declaredEncoding(file);
        const fault = faultOf(file, language);
        if (fault) refuse(fault);
        if (!language)
          return {
            data: file.bytes,
            rows: source?.rows,
            intent: { ...(encoding && { encoding }), ...intent },
          };
        const text = await readText(file.bytes, encoding);
        const spec = {
          language,
          text,
          style,
          address: publicAddress(address),
          ...AskedLook.parse({}),
        };
        return withNamedFiles(spec, origins.list, renderer);
      }
      return Promise.all(
        wanted.map(({ subject }) =>
          readOne(subject.figure as Content).then(
            (content) => ({ content }),
            (failure) => ({ failure }),
          ),
        ),
      );
    },
  };
}

/** By the bytes, as many a server calls its JSON a page. */
function faultOf({ bytes }: FetchedFile, language?: Language): string | undefined {
  const start = bytes.toString('utf8', 0, 1000).trim();
  if (!start && bytes.length < 1000) return 'it is empty';
  // A Markdown file may well begin with a comment or a picture.
  if (language)
    return /^<(!doctype|html|head|body)/i.test(start)
      ? 'it gives a web page, so it may ask for a login. Of a file in a repository, give the raw address'
      : undefined;
  return /^<(!|html|head|body|meta|script|div|h1|form)/i.test(start)
    ? 'it gives a web page and no table, so it may ask for a login'
    : undefined;
}

/** Servers declare UTF-8 and Latin-1 for whatever they send, and the bytes tell those better. */
function declaredEncoding({ contentType, bytes }: FetchedFile): string | undefined {
  const [, name] = contentType.match(/charset="?([\w-]+)/i) ?? [];
  if (!name || /^(utf|iso-?8859-1$|latin-?1$|us-ascii|binary)/i.test(name)) return undefined;
  return isUtf8(bytes) ? undefined : name;
}

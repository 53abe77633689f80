import { Failure } from '../../../../shared/errors.ts';
import { publicAddress } from '../../../../shared/source.ts';
import { readText } from '../../read-text.ts';
import type { TextContent } from '../../spec.ts';
import { type Json, partsOf } from './order.ts';

const MAX_FILES = 10;
const INLINE = 'put the rows into "values"';

/** The whole address of each data file, by its `url` as the spec has it. */
export function dataFilesOf(spec: Json, base: string | undefined): Map<string, string> {
  const files = new Map<string, string>();
  for (const [name, { url }] of partsOf(spec))
    if (name === 'data' && typeof url === 'string' && !url.startsWith('data:'))
      files.set(url, addressOf(url, base));
  if (files.size <= MAX_FILES) return files;
  throw new Failure(
    'TOO_LARGE',
    `The spec names ${files.size} data files, and the limit is ${MAX_FILES}.`,
  );
}

function addressOf(url: string, base: string | undefined): string {
  const address = URL.canParse(url, base) ? new URL(url, base) : undefined;
  if (address && /^https?:$/.test(address.protocol)) return address.href;
  const why = address ? 'is not on the web' : 'is relative, and the spec itself came from no URL';
  throw new Failure(
    'BAD_FIGURE',
    `The data's address "${url.slice(0, 200)}" ${why}. Give a whole http or https address, or ${INLINE}.`,
  );
}

/** The text of each data file, from those that were fetched for the spec. */
export async function readDataFiles(
  spec: Json,
  { address: base, files = {} }: TextContent,
): Promise<Record<string, string>> {
  const texts: Record<string, string> = {};
  for (const [url, address] of dataFilesOf(spec, base)) {
    const file = files[address];
    if (file === undefined)
      throw new Failure(
        'BAD_FIGURE',
        `The data at ${publicAddress(address)} was not fetched. That takes ${new URL(address).origin} among the allowed origins (CHARTFERRY_REFRESH_ORIGINS), and a key with the scope "links". Or ${INLINE}.`,
      );
    texts[url] = await readText(Buffer.from(file, 'base64'));
  }
  return texts;
}

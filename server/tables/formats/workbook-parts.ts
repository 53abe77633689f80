import { Parser } from 'htmlparser2';
import { Failure, messageOf } from '../../../shared/errors.ts';
import { type ArchiveEntry, entriesOf } from './archive.ts';

const MAX_UNPACKED_MEGABYTES = 200;
const MAX_PARTS = 10_000;
const CHUNK_BYTES = 1 << 20;

/** A part by its path, or no bytes if there is none. */
export type ReadPart = (path: string) => Promise<Uint8Array>;

export interface XmlVisitor {
  open?(name: string, attributes: Record<string, string | undefined>): void;
  /** With the text since the last tag opened. */
  close?(name: string, text: string): void;
}

export function unreadable(cause: unknown): Failure {
  return new Failure('BAD_TABLE', `The workbook cannot be read: ${messageOf(cause)}`);
}

/** The limit goes by the sizes that the archive states, and no part may outgrow its own. */
export async function openParts(bytes: Uint8Array): Promise<ReadPart> {
  const refuse = (cause: unknown): never => {
    throw unreadable(cause);
  };
  const entries = await partsOf(bytes).catch(refuse);
  let unpacked = 0;
  return async (path) => {
    const entry = entries.get(path.toLowerCase());
    if (!entry) return new Uint8Array();
    unpacked += entry.size;
    if (unpacked > MAX_UNPACKED_MEGABYTES * 2 ** 20)
      throw new Failure(
        'TOO_LARGE',
        `The workbook unpacks to over ${MAX_UNPACKED_MEGABYTES} MB. Save the sheet as CSV.`,
      );
    return entry.unpack().catch(refuse);
  };
}

async function partsOf(bytes: Uint8Array): Promise<Map<string, ArchiveEntry>> {
  const parts: ArchiveEntry[] = [];
  for await (const entry of entriesOf(bytes))
    if (parts.push(entry) > MAX_PARTS) throw new Error(`it has over ${MAX_PARTS} parts.`);
  return new Map(parts.map((entry) => [entry.path.toLowerCase(), entry]));
}

/** Names come without their namespace, which some programs write and Excel does not. */
export function visitXml(xml: Uint8Array, { open, close }: XmlVisitor): void {
  const local = (name: string): string => name.slice(name.indexOf(':') + 1);
  let text = '';
  const parser = new Parser(
    {
      onopentag(name, attributes) {
        text = '';
        open?.(local(name), attributes);
      },
      ontext(more) {
        text += more;
      },
      onclosetag: (name) => close?.(local(name), text),
    },
    { xmlMode: true },
  );
  const decoder = new TextDecoder();
  for (let at = 0; at < xml.length; at += CHUNK_BYTES)
    parser.write(decoder.decode(xml.subarray(at, at + CHUNK_BYTES), { stream: true }));
  parser.end();
}

// Unpacks the ZIP that a workbook is.
import { buffer } from 'node:stream/consumers';
import { constants, inflateRawSync } from 'node:zlib';
import yauzl, { type Entry, type ZipFile } from 'yauzl';

export interface ArchiveEntry {
  path: string;
  /** Unpacked, as the archive states it. It may not outgrow that. */
  size: number;
  unpack(): Promise<Uint8Array>;
}

export async function* entriesOf(bytes: Uint8Array): AsyncGenerator<ArchiveEntry> {
  const zip = await yauzl.fromBufferPromise(
    Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length),
  );
  for await (const entry of zip.eachEntry())
    yield { path: entry.fileName, size: entry.uncompressedSize, unpack: () => unpack(zip, entry) };
}

/** In one piece, which is several times quicker than yauzl's stream. */
async function unpack(zip: ZipFile, entry: Entry): Promise<Buffer> {
  const stored = await buffer(await zip.openReadStreamPromise(entry, { decodeFileData: false }));
  if (entry.compressionMethod === 0) return stored;
  const size = Math.max(entry.uncompressedSize, constants.Z_MIN_CHUNK);
  return inflateRawSync(stored, { maxOutputLength: size, chunkSize: size });
}

// Takes the place of `archive.ts` in a browser.
import { type UnzipFileInfo, unzipSync } from 'fflate';
import type { ArchiveEntry } from './archive.ts';

export async function* entriesOf(bytes: Uint8Array): AsyncGenerator<ArchiveEntry> {
  const files: UnzipFileInfo[] = [];
  unzipSync(bytes, {
    filter(file) {
      files.push(file);
      return false;
    },
  });
  for (const { name: path, originalSize: size } of files)
    yield {
      path,
      size,
      unpack: async () =>
        unzipSync(bytes, { filter: ({ name }) => name === path })[path] as Uint8Array,
    };
}

import type { Downloads } from 'webextension-polyfill';
import { toDataUrl } from '../../shared/data-url.ts';
import { Failure, messageOf } from '../../shared/errors.ts';
import { delay } from '../../shared/waiting.ts';
import { browser } from './browser.ts';
import { t } from './i18n.ts';

/** Takes the file or its blob URL. Resolves once the file is on disk, to the name it got there. */
export async function saveFile(file: Blob | string, filename: string): Promise<string> {
  // Firefox refuses to download a data URL, and Chromium's service worker can make no other.
  const blobUrl = typeof file !== 'string' && URL.createObjectURL?.(file);
  const url = blobUrl || (typeof file === 'string' ? file : await toDataUrl(file));
  try {
    const options = { url, filename, conflictAction: 'uniquify' } as const;
    const item = await finished(await browser.downloads.download(options));
    if (item?.state !== 'complete') throw new Error(item?.error ?? 'it was removed');
    return item.filename.split(/[\\/]/).at(-1) ?? filename;
  } catch (cause) {
    const reason = messageOf(cause).toLowerCase().replaceAll('_', ' ');
    throw new Failure('DOWNLOAD_FAILED', t('browserDidNotSave', filename, reason));
  } finally {
    if (blobUrl) URL.revokeObjectURL(blobUrl);
  }
}

async function finished(id: number): Promise<Downloads.DownloadItem | undefined> {
  for (;;) {
    const [item] = await browser.downloads.search({ id });
    if (item?.state !== 'in_progress') return item;
    await delay(30);
  }
}

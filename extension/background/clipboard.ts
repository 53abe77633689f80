import { Failure, messageOf } from '../../shared/errors.ts';
import { delay, until } from '../../shared/waiting.ts';
import { browser } from '../platform/browser.ts';
import { t } from '../platform/i18n.ts';
import {
  type ClipboardApi,
  type ClipboardContent,
  reach,
  reachContent,
} from '../platform/messages.ts';

const WINDOW_LOAD_LIMIT_MS = 5000;

type Write = (clipboard: ClipboardApi) => Promise<void>;

/** Chromium lets only a focused, secure document write, so each candidate is tried in turn. */
export async function writeClipboard(tabId: number, content: ClipboardContent): Promise<void> {
  const write: Write = (clipboard) => clipboard.copy(content);
  await write(reach('popup'))
    .catch(() => write(reachContent(tabId)))
    .catch(() => writeFromWindow(write))
    .catch((cause) => {
      throw new Failure('CLIPBOARD_REFUSED', t('browserRefusedClipboardSave', messageOf(cause)));
    });
}

/** For plain-http pages and those whose policy forbids the clipboard. It shows for an instant. */
async function writeFromWindow(write: Write): Promise<void> {
  const url = browser.runtime.getURL('clipboard.html');
  const { id = 0 } = await browser.windows.create({ url, type: 'popup', width: 240, height: 120 });
  try {
    const clipboard = reach('clipboardWindow');
    const isReady = (): Promise<boolean> => clipboard.isReady().catch(() => false);
    await until(isReady, WINDOW_LOAD_LIMIT_MS, () => delay(25));
    await write(clipboard);
  } finally {
    await browser.windows.remove(id);
  }
}

import { fromDataUrl } from '../../shared/data-url.ts';
import { delay, until } from '../../shared/waiting.ts';
import { t } from './i18n.ts';
import type { ClipboardApi } from './messages.ts';

const FOCUS_LIMIT_MS = 1000;

/** Writes from this document, which the browser allows only while it has the focus. */
export const clipboard: ClipboardApi = {
  async copy(content) {
    if (!navigator.clipboard) throw new Error(t('plainHttpPagesHave'));
    await until(
      () => document.hasFocus(),
      FOCUS_LIMIT_MS,
      () => delay(25),
    );
    const blobs = Object.entries(content).map(([type, value]) => [
      type,
      type === 'image/png' ? fromDataUrl(value) : new Blob([value], { type }),
    ]);
    await navigator.clipboard.write([new ClipboardItem(Object.fromEntries(blobs))]);
  },
};

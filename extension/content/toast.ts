import { t } from '../platform/i18n.ts';
import type { JobStatus } from '../platform/jobs.ts';
import { reach } from '../platform/messages.ts';
import { createOverlay, type Overlay } from './overlay.ts';

const PLAIN_SUCCESS_MS = 3000;
const SUCCESS_WITH_MORE_MS = 12_000;

let shown: Overlay | undefined;

/** Reports on the page when there is no popup to do it. A failure or a warning stays until it is dismissed. */
export function showToast({
  state,
  message,
  progress,
  notes = [],
  hasWarnings,
  link,
  needsOptions,
  canRetry,
  saveAnywayIds,
}: JobStatus): void {
  shown?.remove();
  const overlay = createOverlay();
  shown = overlay;
  const toast = overlay.add('div', `panel toast ${state} ${hasWarnings ? 'warned' : ''}`);
  toast.role = state === 'failed' || hasWarnings ? 'alert' : 'status';
  overlay.add('div', '', toast).textContent = message;
  for (const note of notes) overlay.add('div', 'note', toast).textContent = note;
  const background = reach('backgroundForContent');
  const addButton = (textContent: string, act: () => unknown): void =>
    void Object.assign(overlay.add('button', 'action', toast), {
      textContent,
      onclick: () => act(),
    });
  if (state === 'running') {
    overlay.add('progress', '', toast).value = progress ?? 0;
    addButton(t('cancel'), background.cancel);
  }
  if (link?.url.startsWith('http')) {
    Object.assign(overlay.add('a', 'action', toast), {
      textContent: link.label,
      href: link.url,
      target: '_blank',
      rel: 'noreferrer',
    });
  } else if (link) {
    // A page cannot link to one of the extension's own.
    addButton(link.label, background.openReport);
  }
  if (canRetry) addButton(t('retry'), background.retryPushes);
  if (saveAnywayIds) addButton(t('saveAnyway'), () => background.saveAnyway(saveAnywayIds));
  if (needsOptions) addButton(t('openOptions'), background.openOptions);
  const close = { textContent: '×', ariaLabel: t('dismiss'), onclick: overlay.remove };
  Object.assign(overlay.add('button', 'close', toast), close);
  if (state === 'done' && !hasWarnings) {
    setTimeout(overlay.remove, link || notes.length > 0 ? SUCCESS_WITH_MORE_MS : PLAIN_SUCCESS_MS);
  }
}

// The small window that opens for an instant to copy, where the page itself has no clipboard.
import { clipboard } from '../../platform/clipboard.ts';
import { t } from '../../platform/i18n.ts';
import { listen } from '../../platform/messages.ts';

document.body.textContent = t('copying');
listen('clipboardWindow', { ...clipboard, isReady: () => true });

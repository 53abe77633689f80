import { clipboard } from '../../platform/clipboard.ts';
import { listen } from '../../platform/messages.ts';

document.body.textContent = 'Copying…';
listen('clipboardWindow', { ...clipboard, isReady: () => true });

import { render } from 'preact';
import { browser } from '../../platform/browser.ts';
import { Popup } from './popup.tsx';

void browser.tabs.query({ active: true, currentWindow: true }).then(([tab]) => {
  const page = { tabId: tab?.id ?? -1, url: tab?.url ?? '', title: tab?.title ?? '' };
  render(<Popup page={page} />, document.body);
});

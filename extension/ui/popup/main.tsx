import { render } from 'preact';
import browser from 'webextension-polyfill';
import { Popup } from './popup.tsx';

void browser.tabs.query({ active: true, currentWindow: true }).then(([tab]) => {
  const page = { tabId: tab?.id ?? -1, url: tab?.url ?? '', title: tab?.title ?? '' };
  render(<Popup page={page} />, document.body);
});

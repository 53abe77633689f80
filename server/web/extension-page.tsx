import { renderPage } from './layout.tsx';
import type { WebPage } from './send-page.ts';

export function extensionPage(): WebPage {
  return renderPage(
    'Get the extension',
    <>
      <section class="card">
        <h2>Chrome or Edge</h2>
        <p>
          <a href="extension/chartferry-chrome.zip">Download it for Chrome</a> and unzip it. Open{' '}
          <code>chrome://extensions</code>, switch on Developer mode, and choose Load unpacked.
        </p>
      </section>
      <section class="card">
        <h2>Firefox</h2>
        <p>
          <a href="extension/chartferry-firefox.zip">Download it for Firefox</a>. Open{' '}
          <code>about:debugging</code>, then This Firefox, and choose Load Temporary Add-on. It is
          unsigned, so it lasts until Firefox closes.
        </p>
      </section>
      <p class="quiet">Then paste your connection link into the extension's options.</p>
    </>,
  );
}

import type { JSX } from 'preact';
import { Card } from '../parts/cards.tsx';
import { Icon } from '../parts/icon.tsx';
import type { WebPage } from '../send-page.ts';
import { settingsPage } from './settings-page.tsx';

export function extensionPage(): WebPage {
  return settingsPage(
    'Extension',
    <>
      <p>
        The extension takes charts from the page you are looking at, also behind a login. Once it is
        installed, try it on <a href="sample">the sample dashboard</a>.
      </p>
      <Card heading="Chrome or Edge">
        <ol>
          <li>Download it, and unzip it.</li>
          <li>
            Open <code>chrome://extensions</code>, switch on Developer mode, and choose Load
            unpacked.
          </li>
          <li>Paste your connection link into its options.</li>
        </ol>
        <Download browser="Chrome" />
      </Card>
      <Card heading="Firefox" about="It is unsigned, so it lasts until Firefox closes.">
        <ol>
          <li>Download it.</li>
          <li>
            Open <code>about:debugging</code>, then This Firefox, and choose Load Temporary Add-on.
          </li>
          <li>Paste your connection link into its options.</li>
        </ol>
        <Download browser="Firefox" />
      </Card>
    </>,
  );
}

function Download({ browser }: { browser: string }): JSX.Element {
  return (
    <a class="button" href={`extension/chartferry-${browser.toLowerCase()}.zip`} download>
      <Icon name="download" />
      Download for {browser}
    </a>
  );
}

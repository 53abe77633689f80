import type { JSX } from 'preact';
import { browser } from '../../platform/browser.ts';
import { t } from '../../platform/i18n.ts';
import { hostPattern } from '../../platform/links.ts';

/** Frames from other sites stay closed until the user grants that site. */
export function ClosedFrames({
  origins,
  onAllowed,
}: {
  origins: string[];
  onAllowed(): void;
}): JSX.Element {
  async function allow({ href }: URL): Promise<void> {
    if (await browser.permissions.request({ origins: [hostPattern(href)] })) onAllowed();
  }
  return (
    <>
      {origins
        .map((origin) => new URL(origin))
        .map((url) => (
          <div key={url.origin} class="notice closed-frames">
            <p>{t('partPageComesFromMay', url.host)}</p>
            <button type="button" onClick={() => allow(url)}>
              {t('allow', url.hostname)}
            </button>
          </div>
        ))}
    </>
  );
}

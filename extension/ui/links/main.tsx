import { type JSX, render } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import browser from 'webextension-polyfill';
import { messageOf } from '../../../shared/errors.ts';
import { formatTime } from '../../../shared/wording.ts';
import { t } from '../../platform/i18n.ts';
import type { JobStatus } from '../../platform/jobs.ts';
import { ALL_SITES, hostPattern, type Link, loadLinks, removeLink } from '../../platform/links.ts';
import { reach } from '../../platform/messages.ts';
import { Toggle } from '../components/fields.tsx';
import { Icon } from '../components/icon.tsx';
import { StatusNotice } from '../components/status-notice.tsx';
import { usePreferences } from '../components/use-preferences.ts';

const originOf = ({ url }: Link): string => new URL(url).origin;

function LinksPage(): JSX.Element | null {
  const editable = usePreferences();
  const [links, setLinks] = useState<Link[]>();
  const [status, setStatus] = useState<JobStatus | null>(null);
  useEffect(() => {
    const load = (): Promise<void> => loadLinks().then(setLinks);
    browser.storage.local.onChanged.addListener(load);
    void load();
  }, []);
  if (!editable || !links) return null;
  const { updateOnVisit } = editable.preferences;

  /** The browser asks the user, the first time for each site. */
  async function withAccess(patterns: string[], work: () => unknown): Promise<void> {
    try {
      if (!(await browser.permissions.request({ origins: [...new Set(patterns)] }))) {
        throw new Error(t('chartferryNeedsYourPermission'));
      }
      await work();
      setStatus(null);
    } catch (cause) {
      setStatus({ state: 'failed', message: messageOf(cause) });
    }
  }

  const update = (
    chosen: Link[],
    patterns = chosen.map(({ url }) => hostPattern(url)),
  ): Promise<void> =>
    withAccess(patterns, () => {
      setStatus({
        state: 'running',
        message: t('updatingEachSourcePage'),
      });
      return reach('background').updateLinks(chosen.map(({ key }) => key));
    });

  function setOnVisit(origin: string, on: boolean): void {
    const keep = (): void =>
      editable?.change({
        updateOnVisit: [
          ...updateOnVisit.filter((other) => other !== origin),
          ...(on ? [origin] : []),
        ],
      });
    if (on) void withAccess([hostPattern(origin)], keep);
    else keep();
  }

  return (
    <main class="column">
      <div class="row">
        <img src="icons/128.png" width="32" height="32" alt="" />
        <h1 class="grow">{t('linkedCharts')}</h1>
        {links.length > 0 && (
          <button type="button" class="primary" onClick={() => update(links)}>
            {t('updateAll')}
          </button>
        )}
      </div>
      <StatusNotice status={status} />
      {links.length === 0 && (
        <div class="card empty">
          <h2>{t('noLinkedChartsYet')}</h2>
          <p class="quiet">{t('everyChartYouPush')}</p>
        </div>
      )}
      {[...new Set(links.map(originOf))].map((origin) => (
        <section key={origin} class="card links">
          <div class="row">
            <h2 class="grow">{new URL(origin).host}</h2>
            <Toggle
              label={t('updateWheneverIVisit')}
              checked={updateOnVisit.includes(origin)}
              onChange={(on) => setOnVisit(origin, on)}
            />
          </div>
          {links
            .filter((link) => originOf(link) === origin)
            .map((link) => (
              <LinkRow
                key={link.key}
                link={link}
                onUpdate={(patterns) => update([link], patterns)}
              />
            ))}
        </section>
      ))}
    </main>
  );
}

function LinkRow({
  link: { key, url, stem, destination, state, detail, lastGoodAt, needsScreenshot },
  onUpdate,
}: {
  link: Link;
  /** `patterns` are the sites to ask for, if not just the link's own. */
  onUpdate(patterns?: string[]): void;
}): JSX.Element {
  return (
    <div class="row link">
      <div class="grow">
        <a href={url} dir="auto">
          {stem}
        </a>{' '}
        → <a href={destination.pageUrl}>{destination.pageTitle ?? destination.page}</a>
        <p class="quiet">{t('lastGoodPicture', detail, formatTime(lastGoodAt))}</p>
        {needsScreenshot && (
          <button type="button" onClick={() => onUpdate([ALL_SITES])}>
            {t('allowScreenshots')}
          </button>
        )}
      </div>
      <span class={`state ${state}`}>{state}</span>
      <button type="button" aria-label={t('updateNowNamed', stem)} onClick={() => onUpdate()}>
        {t('updateNow')}
      </button>
      <button
        type="button"
        class="plain"
        title={t('removeLinkPictureStays')}
        aria-label={t('remove', stem)}
        onClick={() => removeLink(key)}
      >
        <Icon name="remove" />
      </button>
    </div>
  );
}

render(<LinksPage />, document.body);

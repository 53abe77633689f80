import { type JSX, render } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { messageOf } from '../../../shared/errors.ts';
import type { Timing } from '../../../shared/schedule.ts';
import { browser } from '../../platform/browser.ts';
import { t } from '../../platform/i18n.ts';
import type { JobStatus } from '../../platform/jobs.ts';
import { goesByPosition } from '../../platform/link-request.ts';
import { changeLink, hostPattern, type Link, loadLinks } from '../../platform/links.ts';
import { reach } from '../../platform/messages.ts';
import { Toggle } from '../components/fields.tsx';
import { StatusNotice } from '../components/status-notice.tsx';
import { usePreferences } from '../components/use-preferences.ts';
import { LinkRow } from './link-row.tsx';

const originOf = ({ url }: Link): string => new URL(url).origin;

/** The browser asks the user, the first time for each site. It does so only straight from a click. */
async function askForAccess(patterns: string[]): Promise<void> {
  if (!(await browser.permissions.request({ origins: [...new Set(patterns)] })))
    throw new Error(t('chartferryNeedsYourPermission'));
}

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

  async function withAccess(patterns: string[], work: () => unknown): Promise<void> {
    try {
      await askForAccess(patterns);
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

  function setSchedule({ key, url }: Link, timing: Timing): void {
    // Its first run is the first after now, however long ago it was last updated.
    const keep = (): Promise<void> =>
      changeLink(key, { ...timing, checkedAt: new Date().toISOString() });
    void (timing.schedule ? withAccess([hostPattern(url)], keep) : keep());
  }

  async function handOver(link: Link): Promise<void> {
    const { key, url, stem } = link;
    setStatus({ state: 'running', message: t('handingOver', stem) });
    try {
      if (goesByPosition(link)) {
        await askForAccess([hostPattern(url)]);
        await reach('background').updateLinks([key]);
      }
      await reach('background').handOver(key);
      setStatus({ state: 'done', message: t('handedOver', stem) });
    } catch (cause) {
      setStatus({ state: 'failed', message: t('notHandedOver', stem, messageOf(cause)) });
    }
  }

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
                onSchedule={(timing) => setSchedule(link, timing)}
                onHandOver={() => handOver(link)}
              />
            ))}
        </section>
      ))}
    </main>
  );
}

render(<LinksPage />, document.body);

import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { isMail } from '../../../shared/mailto.ts';
import { describeSchedule, type Timing } from '../../../shared/schedule.ts';
import { ScheduleFields } from '../../../shared/schedule-fields.tsx';
import { t } from '../../platform/i18n.ts';
import { ALL_SITES, dueAt, type Link, removeLink } from '../../platform/links.ts';
import { Icon } from '../components/icon.tsx';

/** In the viewer's own zone, as a schedule is. */
const MOMENT = new Intl.DateTimeFormat(undefined, {
  dateStyle: 'medium',
  timeStyle: 'short',
  hourCycle: 'h23',
});

interface Props {
  link: Link;
  /** `patterns` are the sites to ask for, if not just the link's own. */
  onUpdate(patterns?: string[]): void;
  onSchedule(timing: Timing): void;
  onHandOver(): void;
}

export function LinkRow({ link, onUpdate, onSchedule, onHandOver }: Props): JSX.Element {
  const { key, url, stem, destination, state, detail, lastGoodAt, schedule, timezone } = link;
  const [draft, setDraft] = useState<Timing>();
  const opener = useRef<HTMLButtonElement>(null);
  const place = destination.pageTitle ?? destination.page;
  const due = dueAt(link);
  const when = describeSchedule(schedule, timezone);

  function submit(event: Event): void {
    event.preventDefault();
    if (draft) onSchedule(draft);
    setDraft(undefined);
    opener.current?.focus();
  }

  return (
    <div class="link">
      <div class="row">
        <div class="grow">
          <a href={url} dir="auto">
            {stem}
          </a>{' '}
          → {isMail(destination.page) ? place : <a href={destination.pageUrl}>{place}</a>}
          <p class="quiet">
            {t('lastGoodPicture', detail, MOMENT.format(new Date(lastGoodAt)))}{' '}
            {due && t('nextRun', MOMENT.format(due))}
          </p>
        </div>
        <span class={`state ${state}`}>{state}</span>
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
      <div class="row link-tools">
        <button type="button" aria-label={t('updateNowNamed', stem)} onClick={() => onUpdate()}>
          {t('updateNow')}
        </button>
        {link.needsScreenshot && (
          <button type="button" onClick={() => onUpdate([ALL_SITES])}>
            {t('allowScreenshots')}
          </button>
        )}
        <button
          ref={opener}
          type="button"
          aria-label={`${when}: ${stem}`}
          aria-expanded={Boolean(draft)}
          onClick={() =>
            setDraft(
              draft ? undefined : { schedule: schedule ?? null, timezone: timezone ?? 'UTC' },
            )
          }
        >
          <Icon name="clock" />
          {when}
        </button>
        <button
          type="button"
          title={t('handOverHint')}
          aria-label={`${t('handOver')}: ${stem}`}
          onClick={onHandOver}
        >
          {t('handOver')}
        </button>
      </div>
      {draft && (
        <form class="link-schedule" onSubmit={submit}>
          <ScheduleFields value={draft} onChange={setDraft} />
          <button type="submit" class="primary">
            {t('setSchedule')}
          </button>
          <p class="quiet">{t('scheduleHint')}</p>
        </form>
      )}
    </div>
  );
}

import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { messageOf } from '../../../shared/errors.ts';
import type { PageDetails, PageSummary } from '../../../shared/publishing.ts';
import { bridgeClient } from '../../platform/bridge-client.ts';
import { t } from '../../platform/i18n.ts';
import { Field } from './fields.tsx';
import type { Editable } from './use-preferences.ts';

const TYPING_PAUSE_MS = 250;
const NAMES_ONE_PAGE = /^\d+$|^https?:\/\/|^[\w.-]+\.\w+\//;

export interface PageChooserProps extends Editable {
  /** Hears of the page once the bridge has found it. */
  onFound?(page: PageDetails | undefined): void;
}

/** Takes a search, a pasted address or an id, and keeps the choice as the default page. */
export function PageChooser({
  preferences: { bridge, confluencePage, recentPages },
  change,
  onFound,
}: PageChooserProps): JSX.Element {
  const [typed, setTyped] = useState(confluencePage);
  const [matches, setMatches] = useState<(PageSummary & { space?: string })[]>([]);
  const [found, setFound] = useState<PageDetails>();
  const [remark, setRemark] = useState('');
  const [childTitle, setChildTitle] = useState<string>();
  const text = typed.trim();

  function enter(value: string): void {
    setTyped(value);
    change({ confluencePage: NAMES_ONE_PAGE.test(value.trim()) ? value.trim() : '' });
  }

  useEffect(() => {
    const stale = new AbortController();
    const show = (page?: PageDetails): void => {
      setFound(page);
      onFound?.(page);
    };
    show(undefined);
    setRemark('');
    setMatches(text ? [] : recentPages);
    async function look(): Promise<void> {
      if (!bridge || !text) return;
      const client = bridgeClient(bridge, stale.signal);
      if (NAMES_ONE_PAGE.test(text)) return show(await client.lookUpPage(text));
      const { pages } = await client.searchPages(text);
      setMatches(pages);
      if (pages.length === 0) setRemark(t('noPageSuchTitle'));
    }
    const timer = setTimeout(
      () => look().catch((cause) => stale.signal.aborted || setRemark(messageOf(cause))),
      TYPING_PAUSE_MS,
    );
    return () => {
      clearTimeout(timer);
      stale.abort();
    };
  }, [text]);

  async function createChild(): Promise<void> {
    if (!bridge || !found || !childTitle?.trim()) return;
    try {
      enter((await bridgeClient(bridge).createPage(found.id, childTitle)).url);
      setChildTitle(undefined);
    } catch (cause) {
      setRemark(messageOf(cause));
    }
  }

  return (
    <div class="page-chooser">
      <Field label={t('confluencePage')}>
        <input
          name="page"
          type="search"
          placeholder={t('searchByTitleOr')}
          autocomplete="off"
          value={typed}
          onInput={(event) => enter(event.currentTarget.value)}
        />
      </Field>
      {matches.length > 0 && (
        <div class="matches">
          {matches.map(({ id, title, url, space = t('recent') }) => (
            <button key={id} type="button" class="plain" onClick={() => enter(url)}>
              <span class="grow">{title}</span>
              <span class="quiet">{space}</span>
            </button>
          ))}
        </div>
      )}
      <div class={NAMES_ONE_PAGE.test(text) ? 'answer awaited' : 'answer'}>
        {found && (
          <div class="row">
            <strong class="grow">{found.title}</strong>
            {childTitle === undefined ? (
              <button type="button" onClick={() => setChildTitle('')}>
                {t('newChildPage')}
              </button>
            ) : (
              <>
                <input
                  aria-label={t('titleNewPage')}
                  placeholder={t('itsTitle')}
                  value={childTitle}
                  onInput={(event) => setChildTitle(event.currentTarget.value)}
                />
                <button type="button" onClick={createChild}>
                  {t('create')}
                </button>
              </>
            )}
          </div>
        )}
        <p class="quiet" role="status">
          {remark}
        </p>
      </div>
    </div>
  );
}

import type { JSX } from 'preact';
import { useContext, useEffect, useRef, useState } from 'preact/hooks';
import type { PageSummary } from '../../../../../shared/publishing.ts';
import { Field } from '../../../parts/fields.tsx';
import { askApi } from '../../api.ts';
import { AbilitiesContext } from '../abilities.ts';
import { Trouble } from '../controls.tsx';
import { TYPING_PAUSE_MS, useAnswer } from '../hooks.ts';
import type { PlaceProps } from '../plan.ts';

const IS_ADDRESS = /^https?:\/\//;
const MATCHES_SHOWN = 8;

type Match = PageSummary & { space: string };

export function ConfluenceFields({ place, onChange }: PlaceProps): JSX.Element {
  const { mayPublish: maySearch } = useContext(AbilitiesContext);
  const [typed, setTyped] = useState(place.title ?? place.to);
  const query = maySearch && !place.to ? typed.trim() : '';
  const found = useAnswer((signal) => search(query, signal), [query], TYPING_PAUSE_MS);
  const input = useRef<HTMLInputElement>(null);
  useEffect(
    () => input.current?.setCustomValidity(place.to ? '' : 'Pick a page, or paste its address.'),
    [place.to],
  );

  function type(text: string): void {
    setTyped(text);
    onChange({ to: IS_ADDRESS.test(text.trim()) ? text.trim() : '', title: undefined });
  }

  function pick({ id, title }: Match): void {
    setTyped(title);
    onChange({ to: id, title });
    input.current?.focus();
  }

  const usage = maySearch ? 'Search by title, or paste its address.' : 'Paste its address.';
  return (
    <>
      <Field
        label="Page"
        hint={place.to ? 'The chart goes on this page. The rest of it stays as it is.' : usage}
      >
        <input
          ref={input}
          autocomplete="off"
          value={typed}
          onInput={(event) => type(event.currentTarget.value)}
        />
      </Field>
      {query && (
        <div class="matches" aria-live="polite">
          {found.value?.map((match) => (
            <button key={match.id} type="button" onClick={() => pick(match)}>
              <span class="grow" dir="auto">
                {match.title}
              </span>
              <span class="quiet">{match.space}</span>
            </button>
          ))}
          {!found.isBusy && found.value?.length === 0 && (
            <p class="quiet">
              No page has such a title. A new one can take a minute to be found: paste its address.
            </p>
          )}
          <Trouble problem={found.problem} />
        </div>
      )}
    </>
  );
}

async function search(q: string, signal: AbortSignal): Promise<Match[]> {
  if (!q) return [];
  const call = `GET /api/confluence/pages?${new URLSearchParams({ q })}`;
  return (await askApi<{ pages: Match[] }>(call, {}, signal)).pages.slice(0, MATCHES_SHOWN);
}

import type { JSX } from 'preact';
import { useContext, useEffect, useRef } from 'preact/hooks';
import type { DestinationKind } from '../../../../../shared/publishing.ts';
import { Input } from '../../../parts/fields.tsx';
import { DestinationIcon, Icon } from '../../../parts/icon.tsx';
import { callApi } from '../../api.ts';
import { AbilitiesContext } from '../abilities.ts';
import { Step, Trouble } from '../controls.tsx';
import { useAnswer } from '../hooks.ts';
import type { PlaceProps, Plan } from '../plan.ts';
import { ConfluenceFields } from './confluence-fields.tsx';
import { CouchDbFields } from './couchdb-fields.tsx';
import { MailFields } from './mail-fields.tsx';

/** Long enough that half an address is seldom called wrong. */
const CHECK_PAUSE_MS = 1200;
const FIELDS: Record<string, (props: PlaceProps) => JSX.Element> = {
  confluence: ConfluenceFields,
  couchdb: CouchDbFields,
  mail: MailFields,
};

export function WhereStep({ places, setPlaces }: Plan): JSX.Element {
  const { destinations, isAdmin, mayLink } = useContext(AbilitiesContext);
  const ready = destinations.filter(({ isReady }) => isReady);
  const absent = destinations.filter(({ isReady }) => !isReady).map(({ label }) => label);
  const add = (kind: string): void =>
    setPlaces([...places, { key: (places.at(-1)?.key ?? 0) + 1, kind, to: '' }]);
  return (
    <Step heading="Where does it go?">
      {places.map((place) => (
        <PlaceRow
          key={place.key}
          place={place}
          kind={destinations.find(({ name }) => name === place.kind)}
          onChange={(changes) =>
            setPlaces(places.with(places.indexOf(place), { ...place, ...changes }))
          }
          onRemove={() => setPlaces(places.filter((other) => other !== place))}
        />
      ))}
      {places.length === 0 && mayLink && (
        <p class="quiet">
          {ready.length > 0
            ? 'Add as many places as you like. With none, it is only kept here.'
            : 'It is only kept here.'}
        </p>
      )}
      <div class="actions">
        {ready.map(({ name, label }) => (
          <button key={name} type="button" aria-label={`Add ${label}`} onClick={() => add(name)}>
            <Icon name="add" />
            {label}
          </button>
        ))}
      </div>
      {absent.length > 0 && (
        <small class="quiet">
          Not set up on this bridge: {absent.join(', ')}.{' '}
          {isAdmin && (
            <a href="settings" target="_blank" rel="noreferrer">
              Open Settings
            </a>
          )}
        </small>
      )}
    </Step>
  );
}

interface RowProps extends PlaceProps {
  kind?: DestinationKind;
  onRemove(): void;
}

function PlaceRow({ place, kind, onChange, onRemove }: RowProps): JSX.Element {
  const { mayPublish } = useContext(AbilitiesContext);
  const { to } = place;
  const label = kind?.label ?? place.kind;
  const Fields = FIELDS[place.kind];
  const row = useRef<HTMLFieldSetElement>(null);
  useEffect(() => {
    if (!to) row.current?.querySelector('input')?.focus();
  }, []);
  const { problem, isBusy } = useAnswer(
    async (signal) =>
      to &&
      mayPublish &&
      callApi(`GET /api/destinations/check?${new URLSearchParams({ to })}`, {}, signal),
    [to],
    CHECK_PAUSE_MS,
  );
  return (
    <fieldset class="place stack" ref={row} aria-label={label}>
      <div class="row">
        <DestinationIcon kind={place.kind} />
        <h3 class="grow">{label}</h3>
        <button
          type="button"
          class="plain danger"
          aria-label={`Remove ${label}`}
          onClick={onRemove}
        >
          Remove
        </button>
      </div>
      {Fields ? (
        <Fields place={place} onChange={onChange} />
      ) : (
        <Input
          label="Address"
          required
          placeholder={kind?.example}
          value={to}
          onInput={(event) => onChange({ to: event.currentTarget.value })}
        />
      )}
      {!isBusy && <Trouble problem={problem} />}
    </fieldset>
  );
}

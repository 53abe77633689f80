import type { JSX } from 'preact';
import type { Link } from '../../links/link-records.ts';
import { Action } from '../parts/api-form.tsx';
import { Card } from '../parts/cards.tsx';
import { DestinationIcon } from '../parts/icon.tsx';
import { PlaceName } from '../parts/place-name.tsx';
import { State } from '../parts/state.tsx';
import { Schedule, Time } from '../parts/time.tsx';

export function LinkCard(link: Link): JSX.Element {
  const { state, detail, source, lastGoodAt } = link;
  return (
    <Card heading="Updates" badge={<State name={state} />}>
      {state === 'stale' && <p class="notice failed">{detail}</p>}
      <dl>
        <dt>Source</dt>
        <dd>{source}</dd>
        <dt>Published to</dt>
        <dd>
          <Places {...link} />
        </dd>
        <dt>Schedule</dt>
        <dd>
          <Timing {...link} />
        </dd>
        {lastGoodAt && (
          <>
            <dt>{state === 'fresh' ? 'Last run' : 'Last good run'}</dt>
            <dd>
              <Time iso={lastGoodAt} />
              {state === 'fresh' && <small class="quiet">{detail}</small>}
            </dd>
          </>
        )}
      </dl>
      <Actions {...link} />
    </Card>
  );
}

function Places({ places, detail: ofLink }: Link): JSX.Element {
  return (
    <ul class="destinations">
      {places.length === 0 && <li>Nowhere. It is only kept here.</li>}
      {places.map(({ to, kind, title, url, state, detail }) => (
        <li key={to}>
          <DestinationIcon kind={kind} />
          <div class="grow">
            <PlaceName title={title} url={url} />
            {state === 'stale' && !ofLink.includes(detail) && <small class="quiet">{detail}</small>}
          </div>
          <State name={state} />
        </li>
      ))}
    </ul>
  );
}

function Timing({ schedule, timezone = 'UTC', browser, nextRunAt }: Link): JSX.Element {
  return (
    <>
      <p>{schedule ? <Schedule cron={schedule} zone={timezone} /> : 'Only when asked'}</p>
      {browser && <p class="quiet">Updated by {browser}'s browser</p>}
      {nextRunAt && !browser && (
        <p class="quiet">
          Next: <Time iso={nextRunAt} scheduleZone={timezone} />
        </p>
      )}
    </>
  );
}

function Actions({ id, browser, image }: Link): JSX.Element {
  const question = browser
    ? `Take this off the bridge's list? It is stopped in ${browser}'s extension, not here.`
    : 'Stop updating this chart? What was published stays where it is.';
  return (
    <div class="actions">
      {!browser && (
        <>
          <Action
            label="Refresh now"
            icon="refresh"
            look="primary"
            call={`POST /api/links/${id}/refresh`}
          />
          <a class="button" href={`links/${id}/edit`}>
            Edit
          </a>
        </>
      )}
      <Action
        label={browser ? 'Take off this list' : image ? 'Stop updating' : 'Delete this chart'}
        look="plain danger"
        call={`DELETE /api/links/${id}`}
        goTo="."
        confirm={question}
      />
    </div>
  );
}

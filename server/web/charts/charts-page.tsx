import type { JSX } from 'preact';
import { count } from '../../../shared/wording.ts';
import { renderPage } from '../layout.tsx';
import { Action } from '../parts/api-form.tsx';
import { Empty } from '../parts/cards.tsx';
import { State } from '../parts/state.tsx';
import { Schedule, Time } from '../parts/time.tsx';
import { Needs } from '../parts/viewer.tsx';
import type { WebPage } from '../send-page.ts';
import { type Chart, stateOf } from './catalogue.ts';
import { FirstSteps, type Progress } from './first-steps.tsx';

const FRAME = { title: 'Charts', place: 'Charts' } as const;

/** Only an admin has a `progress`, since nobody else can take the steps. */
export function noChartsPage(progress?: Progress): WebPage {
  return renderPage(
    FRAME,
    progress ? (
      <FirstSteps {...progress} />
    ) : (
      <Empty heading="No charts yet">
        Charts show here once somebody makes one, or sends one from{' '}
        <a href="settings/extension">the extension</a>.{' '}
        <Needs scope="render">
          You can <a href="new">make one now</a>.
        </Needs>
      </Empty>
    ),
  );
}

export function chartsPage(charts: Chart[]): WebPage {
  const tools = (
    <>
      <input class="search" type="search" aria-label="Search charts" placeholder="Search charts" />
      {charts.some(({ links }) => links.some(({ browser }) => !browser)) && (
        <Action
          label="Refresh all"
          icon="refresh"
          call="POST /api/links/refresh"
          confirm="Refresh every chart now? Those that changed are published again."
        />
      )}
    </>
  );
  return renderPage(
    { ...FRAME, tools },
    <>
      <ul class="gallery">
        {charts.map((chart) => (
          <Tile key={chart.path} {...chart} />
        ))}
      </ul>
      <p class="no-match quiet" role="status" />
    </>,
  );
}

function Tile(chart: Chart): JSX.Element {
  const { title, path, image } = chart;
  const state = stateOf(chart);
  return (
    <li class="tile" data-words={wordsOf(chart)}>
      {image ? (
        <img
          class="thumbnail"
          src={`images/${image.name}?version=${image.version}`}
          alt=""
          loading="lazy"
        />
      ) : (
        <div class="thumbnail blank">No picture yet</div>
      )}
      <div class="caption">
        <h2 dir="auto">
          <a href={path}>{title}</a>
        </h2>
        <div class="row">
          <small class="quiet grow">
            <Upkeep {...chart} />
          </small>
          {state && <State name={state} />}
        </div>
      </div>
    </li>
  );
}

function Upkeep({ image, links: [link] }: Chart): JSX.Element {
  if (link?.browser) return <>Updated by {link.browser}'s browser</>;
  if (link?.schedule) return <Schedule cron={link.schedule} zone={link.timezone} />;
  if (!image) return <>No schedule</>;
  return (
    <>
      {count(image.version, 'version')} · <Time iso={image.createdAt} />
    </>
  );
}

function wordsOf({ title, image, links }: Chart): string {
  const ofLinks = links.flatMap(({ source, places }) => [source, ...places.map((to) => to.title)]);
  return [title, image?.source, ...ofLinks].join(' ').toLowerCase();
}

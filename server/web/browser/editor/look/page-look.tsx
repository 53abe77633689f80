import type { JSX } from 'preact';
import { useContext, useState } from 'preact/hooks';
import { Choice, Step, Warnings } from '../controls.tsx';
import { useDraft } from '../draft.ts';
import type { PageChart, PageMaterial } from '../material.ts';
import { SavedContext } from '../saved.ts';

const HEADING = 'Which chart?';

export function PageLook({ material }: { material: PageMaterial }): JSX.Element {
  const { url, charts } = material;
  const link = useContext(SavedContext);
  const isWholePage = link?.url !== undefined && link.layout === 'page';
  return charts && !isWholePage ? (
    <ChartPicker {...material} />
  ) : (
    <PresentChart url={url} isWholePage={isWholePage} />
  );
}

function PresentChart({ url, isWholePage }: { url: string; isWholePage: boolean }): JSX.Element {
  const link = useContext(SavedContext);
  useDraft(link && { subject: { url, chart: link.chart, tiles: link.tiles } });
  return (
    <Step heading={HEADING}>
      {link?.image && (
        <div class="plate present">
          <img src={`images/${link.image}`} alt="The chart as it is now" />
        </div>
      )}
      <p class="quiet">
        {isWholePage
          ? 'The whole page, as one picture.'
          : 'To pick another chart of the page, press Find its charts.'}
      </p>
    </Step>
  );
}

function ChartPicker({ url, charts = [], warnings }: PageMaterial): JSX.Element {
  const link = useContext(SavedContext);
  const saved = link?.url ? charts.find(({ chart }) => chart === link.chart) : undefined;
  const [picked, setPicked] = useState<PageChart | undefined>(
    // Looking at a link's own page must not pick another chart for it.
    saved ?? (charts.length === 1 && url !== link?.url ? charts[0] : undefined),
  );
  const tiles = picked?.tiles || (picked === saved && Boolean(link?.tiles));
  useDraft(picked && { subject: { url, chart: picked.chart, tiles } });
  return (
    <Step heading={HEADING}>
      {charts.length === 0 && <p>The bridge sees no chart on that page.</p>}
      <div class="pictures large" role="radiogroup" aria-label="Chart">
        {charts.map((chart) => (
          <Choice
            key={chart}
            group="chart"
            isChosen={chart === picked}
            onChoose={() => setPicked(chart)}
          >
            <img class="thumbnail" src={chart.thumbnail} alt="" />
            <span dir="auto">{chart.title}</span>
          </Choice>
        ))}
      </div>
      <Warnings warnings={warnings} />
    </Step>
  );
}

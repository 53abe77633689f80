import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Choice, Step, Warnings } from '../controls.tsx';
import { Finish } from '../finish.tsx';
import type { PageChart, PageMaterial } from '../material.ts';
import type { Plan } from '../plan.ts';

export function PageLook({ material, plan }: { material: PageMaterial; plan: Plan }): JSX.Element {
  const { url, charts, warnings } = material;
  const [picked, setPicked] = useState<PageChart | undefined>(
    charts.length === 1 ? charts[0] : undefined,
  );
  return (
    <>
      <Step heading="Which chart?">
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
      {picked && <Finish subject={{ url, chart: picked.chart, tiles: picked.tiles }} plan={plan} />}
    </>
  );
}

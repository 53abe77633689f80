import type { JSX } from 'preact';
import { render } from 'preact-render-to-string';
import type { PlainChart } from '../shares/share-views.ts';
import { ChartElement } from './parts/chart-element.tsx';
import type { WebPage } from './send-page.ts';

/** Only the chart, to fill a frame. `src` is where a share that follows a source gives its next. */
export function interactivePage(chart?: PlainChart, src?: string): WebPage {
  const page = (base: string): JSX.Element => (
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <base href={`${base}/`} />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{chart?.title || 'Chart'}</title>
        <script src="element.js" />
      </head>
      <body>
        <main>
          <ChartElement
            fill
            data={chart?.json}
            background={chart?.background}
            src={src}
            polls={Boolean(src)}
          />
        </main>
      </body>
    </html>
  );
  return ({ base }) => `<!doctype html>${render(page(base))}`;
}

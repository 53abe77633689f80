import type { JSX } from 'preact';
import { render } from 'preact-render-to-string';
import type { WebPage } from './send-page.ts';

/** Only the chart, to fill a frame. `json` is the renderer's `chartjs` answer. */
export function interactivePage(title: string, json: string, background: string): WebPage {
  const page = (base: string): JSX.Element => (
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <base href={`${base}/`} />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{title}</title>
        <script type="module" src="assets/interactive.js" />
      </head>
      <body>
        <main>
          <canvas role="img" aria-label={title} data-chart={json} data-background={background} />
        </main>
      </body>
    </html>
  );
  return ({ base }) => `<!doctype html>${render(page(base))}`;
}

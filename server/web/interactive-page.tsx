import { render } from 'preact-render-to-string';

/** Only the chart, to fill a frame. `json` is the renderer's `chartjs` answer. */
export function interactivePage(title: string, json: string, background: string): string {
  const page = (
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{title}</title>
        <script type="module" src="/assets/interactive.js" />
      </head>
      <body>
        <main>
          <canvas role="img" aria-label={title} data-chart={json} data-background={background} />
        </main>
      </body>
    </html>
  );
  return `<!doctype html>${render(page)}`;
}

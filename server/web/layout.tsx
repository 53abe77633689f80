import type { ComponentChildren, JSX } from 'preact';
import { render } from 'preact-render-to-string';
import { Navigation, type Stops } from './parts/navigation.tsx';
import { Viewer } from './parts/viewer.tsx';
import type { Visit, WebPage } from './send-page.ts';

const PLACES = {
  Charts: { path: '.', scope: 'read', icon: 'chart' },
  'New chart': { path: 'new', scope: 'render', icon: 'add' },
  Activity: { path: 'activity', scope: 'admin', icon: 'activity' },
  Settings: { path: 'settings', scope: 'any', icon: 'settings' },
} satisfies Stops<string>;

interface Frame {
  title: string;
  place?: keyof typeof PLACES;
  /** What stands beside the title. */
  tools?: ComponentChildren;
  width?: 'wide' | 'narrow';
  /** The name of a script of its own, in `assets/`. */
  script?: string;
}

export function renderPage(
  { title, place, tools, width = 'wide', script }: Frame,
  content: ComponentChildren,
): WebPage {
  const page = ({ base, viewer }: Visit): JSX.Element => (
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <base href={`${base}/`} />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{title} · Chartferry</title>
        <link rel="icon" href="assets/icon.svg" />
        <link rel="stylesheet" href="assets/styles.css" />
        <script type="module" src="assets/forms.js" />
        {script && <script type="module" src={`assets/${script}.js`} />}
      </head>
      <body class="bridge">
        <Viewer.Provider value={viewer}>
          <header class="masthead">
            <a class="brand" href=".">
              <img src="assets/icon.svg" width="26" height="26" alt="" />
              Chartferry
            </a>
            {viewer && <Navigation label="Main" class="places" stops={PLACES} current={place} />}
          </header>
          <main class={`column ${width}`}>
            <div class="headline">
              <h1 dir="auto">{title}</h1>
              {tools}
            </div>
            {content}
          </main>
        </Viewer.Provider>
      </body>
    </html>
  );
  return (visit) => `<!doctype html>${render(page(visit))}`;
}

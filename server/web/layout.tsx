import type { ComponentChildren, JSX } from 'preact';
import { render } from 'preact-render-to-string';
import type { WebPage } from './send-page.ts';

export function renderPage(
  title: string,
  content: ComponentChildren,
  width: 'wide' | 'narrow' = 'wide',
): WebPage {
  const page = (base: string): JSX.Element => (
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <base href={`${base}/`} />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{title} · Chartferry</title>
        <link rel="icon" href="assets/icon.svg" />
        <link rel="stylesheet" href="assets/styles.css" />
        <script type="module" src="assets/forms.js" />
      </head>
      <body>
        <header class="masthead row">
          <img src="assets/icon.svg" width="26" height="26" alt="" />
          <strong class="grow">Chartferry bridge</strong>
          <nav class="row">
            <a href=".">Library</a>
            <a href="publishes">Publishes</a>
            <a href="links">Links</a>
            <a href="playground">Playground</a>
            <a href="shares">Shares</a>
            <a href="confluence">Confluence</a>
            <a href="keys">Keys</a>
            <a href="extension">Extension</a>
            <a href="sample">Sample</a>
          </nav>
        </header>
        <main class={`column ${width}`}>
          <h1 dir="auto">{title}</h1>
          {content}
        </main>
      </body>
    </html>
  );
  return (base) => `<!doctype html>${render(page(base))}`;
}

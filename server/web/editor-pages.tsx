// These two are drawn in the browser, by `browser/editor/`.
import type { JSX } from 'preact';
import type { Link } from '../links/link-records.ts';
import type { Abilities, EditorProps } from './browser/editor/abilities.ts';
import { renderPage } from './layout.tsx';
import type { WebPage } from './send-page.ts';

export function newChartPage(abilities: Abilities): WebPage {
  return renderPage(
    { title: 'New chart', place: 'New chart', script: 'editor' },
    <Editor abilities={abilities} />,
  );
}

export function editLinkPage(abilities: Abilities, link: Link): WebPage {
  // A page's chart may be known only by its position.
  const name = link.url && /^\d+$/.test(link.chart) ? `chart ${link.chart}` : `“${link.chart}”`;
  return renderPage(
    { title: `Edit ${name}`, place: 'Charts', script: 'editor' },
    <Editor abilities={abilities} link={link} />,
  );
}

function Editor(props: EditorProps): JSX.Element {
  return <div id="editor" class="stack" data-props={JSON.stringify(props)} />;
}

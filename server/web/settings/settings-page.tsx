import type { ComponentChildren } from 'preact';
import { renderPage } from '../layout.tsx';
import { Navigation, type Stops } from '../parts/navigation.tsx';
import type { WebPage } from '../send-page.ts';

const SECTIONS = {
  Destinations: { path: 'settings', scope: 'any' },
  Sources: { path: 'settings/sources', scope: 'links' },
  Keys: { path: 'settings/keys', scope: 'any' },
  Shares: { path: 'settings/shares', scope: 'admin' },
  Extension: { path: 'settings/extension', scope: 'read' },
} satisfies Stops<string>;

export function settingsPage(section: keyof typeof SECTIONS, content: ComponentChildren): WebPage {
  return renderPage(
    { title: 'Settings', place: 'Settings' },
    <div class="settings">
      <Navigation label="Settings" class="sections" stops={SECTIONS} current={section} />
      <div class="stack">{content}</div>
    </div>,
  );
}

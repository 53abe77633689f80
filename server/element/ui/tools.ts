// The buttons in the corner: the table, refresh, full screen and the downloads.
import type { Tool } from '../attributes/settings.ts';
import { button, el, fill, icon } from './dom.ts';
import type { Frame } from './frame.ts';

export const FORMATS = ['png', 'csv', 'json'] as const;
export type Format = (typeof FORMATS)[number];

const ICONS = {
  table: 'M2 3h12v10H2zM2 6.5h12M2 9.8h12M6.5 3v10',
  refresh: 'M13 8a5 5 0 1 1-1.6-3.7M12 1.5v3h-3',
  fullscreen: 'M2 6V2h4M10 2h4v4M14 10v4h-4M6 14H2v-4',
  download: 'M8 2v8M4.5 7 8 10.5 11.5 7M2.5 13.5h11',
};

export interface ToolActions {
  toggleTable(): void;
  refresh(): void;
  toggleFullScreen(): void;
  download(format: Format): void;
}

export function showTools(
  { tools: region }: Frame,
  state: { tools: readonly Tool[]; showsTable: boolean; isFullScreen: boolean },
  actions: ToolActions,
): void {
  const { tools, showsTable, isFullScreen } = state;
  const named = (label: string): Record<string, string> => ({ 'aria-label': label, title: label });
  const tool = (
    name: Tool & keyof typeof ICONS,
    label: string,
    act: () => void,
    isOn?: boolean,
  ): HTMLElement | false =>
    tools.includes(name) &&
    button(icon(ICONS[name]), act, { ...named(label), 'aria-pressed': isOn });

  function downloads(): HTMLElement | false {
    const formats = FORMATS.filter((format) => tools.includes(format));
    const summary = el('summary', named('Download'), icon(ICONS.download));
    const close = (): void => {
      menu.open = false;
      summary.focus();
    };
    const item = (format: Format): HTMLElement =>
      button(format.toUpperCase(), () => {
        close();
        actions.download(format);
      });
    const menu = el(
      'details',
      {},
      summary,
      el('div', { class: 'menu', tabindex: -1 }, ...formats.map(item)),
    );
    menu.addEventListener('keydown', ({ key }) => key === 'Escape' && close());
    menu.addEventListener('focusout', ({ relatedTarget }) => {
      menu.open &&= menu.contains(relatedTarget as Node);
    });
    return formats.length > 0 && menu;
  }

  fill(region, state, () => [
    tool('refresh', 'Refresh', actions.refresh),
    tool('table', 'Show the numbers', actions.toggleTable, showsTable),
    downloads(),
    tool('fullscreen', 'Full screen', actions.toggleFullScreen, isFullScreen),
  ]);
}

// Shows an outcome in the element's frame, and works the tools that change no data.
import type { Config } from '../../shared/chart-config.ts';
import type { Warning } from '../../shared/errors.ts';
import type { Size } from '../../shared/geometry.ts';
import { isTrend } from '../tables/charts/trend.ts';
import { type Settings, TOOLS, type Tool } from './attributes/settings.ts';
import type { Feed } from './data/feed.ts';
import { type Outcome, problemOf } from './outcome.ts';
import { type Dress, dressed } from './plot/dress.ts';
import { Plot } from './plot/plot.ts';
import { type Choose, coloursOf, showChoices, showLegend, showTrail } from './ui/controls.ts';
import { el, fill } from './ui/dom.ts';
import { buildFrame, type Frame, standsOnDark } from './ui/frame.ts';
import { showNumbers } from './ui/numbers-table.ts';
import { latestChange, showStatus } from './ui/status.ts';
import { type Format, showTools } from './ui/tools.ts';
import { type Choices, tabIn } from './view/plan.ts';
import { timeColumnOf } from './view/rows.ts';

/** These warnings would only repeat its captions. */
const ON_THE_CHART = ['ROWS_COMBINED', 'PARTIAL_PERIOD'];
const NO_TIMES = {
  code: 'OPTION_IGNORED',
  detail: 'No column holds dates or times, so a range leaves out no rows.',
};

export interface Scene {
  settings: Settings;
  choices: Choices;
  outcome: Outcome;
  feed?: Feed;
}

export interface Requests {
  choose: Choose;
  reload(): void;
  redraw(): void;
}

export class Screen {
  readonly frame: Frame;
  readonly plot: Plot;
  /** Of the datasets that are no trends, or of a pie's labels. */
  colours: string[] = [];
  #showsTable = false;
  #dress: Dress & { subtitle?: string; background?: string } = { isDark: false };
  #goodAt?: Date;
  #failedDownload: Warning[] = [];

  constructor(
    readonly host: HTMLElement,
    root: ShadowRoot,
    readonly requests: Requests,
    signal: AbortSignal,
  ) {
    this.frame = buildFrame(root);
    this.plot = new Plot(this.frame.canvas, signal);
  }

  /** Of the picture, with about what the bridge's would spend on its title and legend. */
  get size(): Size {
    const { clientWidth, clientHeight } = this.frame.stage;
    return { width: clientWidth || 800, height: (clientHeight || 350) + 50 };
  }

  /** All that takes room from the chart comes first. */
  async show(scene: Scene): Promise<void> {
    const { settings, choices, outcome } = scene;
    const { frame, requests } = this;
    const { picture, basis } = outcome;
    this.#showLooks({ background: picture?.background, ...settings });
    const { title = picture?.title } = settings.intent;
    const { subtitle } = settings;
    fill(frame.heading, [title, subtitle], () => [
      title && el('h3', { dir: 'auto' }, title),
      subtitle && el('p', { dir: 'auto' }, subtitle),
    ]);
    for (const part of [frame.stage, frame.canvas]) part.ariaLabel = title ?? 'Chart';
    frame.stage.inert = !picture;
    frame.search.hidden = !settings.search;
    if (frame.search.value !== choices.search.text) frame.search.value = choices.search.text;

    this.#showTools(scene);
    showChoices(
      frame,
      {
        tabs: basis?.tabs.map(({ name }) => name) ?? [],
        tab: basis && tabIn(basis, choices.tab)?.name,
        // The address may know what a range means where the rows do not.
        ranges: lacksTimes(scene) && !settings.source.src ? [] : (settings.ranges ?? []),
        range: choices.range?.name,
        types: settings.types ?? [],
        type: choices.type ?? picture?.type ?? settings.type,
      },
      requests.choose,
    );
    showTrail(frame, choices, settings.drill ?? [], requests.choose);
    const config = picture && !picture.isGiven ? dressed(picture, this.#dress) : undefined;
    showLegend(frame, config, choices.hidden, requests.choose);
    this.colours = config ? coloursOf(withoutTrends(config)).map(([, colour]) => colour) : [];
    showNumbers(frame, picture, this.#showsTable);
    this.showStatus(scene);
    if (picture) await this.plot.show(picture, this.#dress);
    else this.plot.clear();
  }

  showStatus(scene: Scene): void {
    const { outcome, feed } = scene;
    const { state, problem, picture, isStream } = outcome;
    if (state !== 'stale') this.#goodAt = feed?.answeredAt;
    this.frame.card.classList.toggle('busy', Boolean(feed?.isBusy));
    const isWaiting = state === 'loading' && feed?.connection;
    const waiting =
      isWaiting === 'reconnecting'
        ? `The WebSocket ${feed?.closeReason ? `was closed: ${feed.closeReason}` : 'cannot be reached'}.`
        : 'Waiting for the first message.';
    showStatus(this.frame, {
      state,
      detail: isWaiting ? waiting : problem?.detail,
      connection: feed?.connection,
      closeReason: feed?.closeReason,
      goodAt: feed?.settings.source.refresh || state === 'stale' ? this.#goodAt : undefined,
      latest: picture && isStream ? latestChange(picture) : undefined,
      notes: [
        ...this.#failedDownload,
        ...(lacksTimes(scene) ? [NO_TIMES] : []),
        ...(picture?.warnings.filter(({ code }) => !ON_THE_CHART.includes(code)) ?? []),
      ],
    });
  }

  #showLooks({ theme = 'auto', background, height, options, subtitle }: Settings): void {
    const { card } = this.frame;
    const isOnDark = standsOnDark(this.frame, background);
    const isDark = theme === 'auto' ? isOnDark : theme === 'dark';
    // A dark chart on a light page needs a ground of its own.
    const ground = background ?? (isDark === isOnDark ? '' : 'var(--surface)');
    this.#dress = { isDark, options, subtitle, background };
    card.style.colorScheme = isDark ? 'dark' : 'light';
    card.style.setProperty('--background', ground);
    card.classList.toggle('filled', Boolean(ground));
    this.host.style.setProperty('--chartferry-height', height ?? '');
  }

  #showTools({ settings, outcome }: Scene): void {
    const { host, requests } = this;
    const { src, websocket } = settings.source;
    const works = (tool: Tool): unknown =>
      tool === 'refresh'
        ? src && !websocket
        : tool === 'fullscreen'
          ? document.fullscreenEnabled
          : outcome.picture;
    const isFullScreen = host.matches(':fullscreen');
    showTools(
      this.frame,
      {
        tools: (settings.tools ?? TOOLS).filter(works),
        showsTable: this.#showsTable,
        isFullScreen,
      },
      {
        refresh: requests.reload,
        toggleFullScreen: () =>
          void (isFullScreen ? document.exitFullscreen() : host.requestFullscreen()),
        download: (format) => void this.#download(format),
        toggleTable: () => {
          this.#showsTable = !this.#showsTable;
          requests.redraw();
        },
      },
    );
  }

  async #download(format: Format): Promise<void> {
    const { picture } = this.plot;
    const { clientWidth: width, clientHeight: height } = this.host;
    try {
      const { download } = await import('./ui/download.ts');
      if (picture) await download(format, picture, { ...this.#dress, width, height });
      this.#failedDownload = [];
    } catch (cause) {
      const detail = `The download failed. ${problemOf(cause).detail}`;
      this.#failedDownload = [{ code: 'DOWNLOAD_FAILED', detail }];
    }
    this.requests.redraw();
  }
}

const lacksTimes = ({ settings, outcome: { basis } }: Scene): boolean =>
  Boolean(basis && settings.ranges && !timeColumnOf(basis.table));

function withoutTrends({ data, ...config }: Config): Config {
  const datasets = data.datasets.filter((dataset: Config) => !isTrend(dataset));
  return { ...config, data: { ...data, datasets } };
}

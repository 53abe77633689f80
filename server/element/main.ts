// Defines the <chartferry-chart> tag, which has a `LiveChart` for as long as it is in a page.
import { ATTRIBUTES } from './attributes/settings.ts';
import { LiveChart } from './live-chart.ts';
import type { ChartferryChartElement } from './public-types.ts';

const TAG = 'chartferry-chart';

class ChartferryChart extends HTMLElement implements ChartferryChartElement {
  static observedAttributes = ATTRIBUTES;
  readonly #root = this.attachShadow({ mode: 'open' });
  #life?: AbortController;
  #chart?: LiveChart;
  /** Boxed, so that a list which was changed in place and set again counts as new. */
  #given?: { data: unknown };

  get data(): unknown {
    return this.#given?.data;
  }

  set data(data: unknown) {
    this.#given = data === undefined || data === null ? undefined : { data };
    this.attributeChangedCallback();
  }

  reload(): void {
    this.#chart?.reload();
  }

  connectedCallback(): void {
    if (this.#life) return;
    // Set before this script had loaded, it would hide the setter.
    if (Object.hasOwn(this, 'data')) {
      const { data } = this;
      Reflect.deleteProperty(this, 'data');
      this.data = data;
    }
    this.#life = new AbortController();
    const { signal } = this.#life;
    const start = (): void => {
      this.#chart = new LiveChart(this, this.#root, () => this.#given, signal);
    };
    // Until then, the data inside the element may not have been parsed.
    if (document.readyState !== 'loading') start();
    else document.addEventListener('readystatechange', start, { signal, once: true });
  }

  disconnectedCallback(): void {
    // One that is only moved keeps its rows and its connection.
    queueMicrotask(() => {
      if (this.isConnected) return;
      this.#life?.abort();
      [this.#life, this.#chart] = [undefined, undefined];
    });
  }

  attributeChangedCallback(): void {
    this.#chart?.reconfigure();
  }
}

// A wiki page with two macros has the script twice.
if (!customElements.get(TAG)) customElements.define(TAG, ChartferryChart);

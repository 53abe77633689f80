// The mouse, a finger and the keys on the chart: pointing at a place, choosing it, and zooming.
import { isRound } from '../../../shared/chart-config.ts';
import { isIndexed } from '../plot/dress.ts';
import type { Plot } from '../plot/plot.ts';
import { el, fill, swatch } from './dom.ts';
import type { Frame } from './frame.ts';

const LEAST_DRAG = 8;
const MAX_LINES = 15;
const GAP = 14;

export interface Gestures {
  canZoom(): boolean;
  canChoose(place: number): boolean;
  /** Of each column of values, or of each row in a pie. */
  colourAt(index: number): string | undefined;
  point(label: string | undefined): void;
  choose(place: number): void;
  /** Between two pixels on the axis. */
  zoom(from: number, to: number): void;
  back(): void;
}

export class Pointing {
  #label?: string;
  #place?: number;
  /** Where the button went down, in the window and along the axis, until it comes up. */
  #press?: { x: number; y: number; along: number };

  constructor(
    readonly frame: Frame,
    readonly plot: Plot,
    readonly gestures: Gestures,
  ) {
    const { stage } = frame;
    stage.addEventListener('pointerdown', (event) => this.#begin(event));
    stage.addEventListener('pointermove', (event) => this.#move(event));
    stage.addEventListener('pointerup', (event) => this.#release(event));
    stage.addEventListener('keydown', (event) => this.#key(event));
    for (const name of ['pointercancel', 'pointerleave', 'blur'])
      stage.addEventListener(name, (event) => {
        // A finger leaves as it lifts, and has only just asked for the values.
        if (name === 'pointerleave' && (event as PointerEvent).pointerType === 'touch') return;
        this.#press = undefined;
        frame.spoken.textContent = '';
        this.#pointAt(undefined);
      });
  }

  /** As another chart of the group asks, or again after a redraw. */
  show(label: string | undefined): void {
    const rows = this.plot.picture?.numbers.rows ?? [];
    const isAt = (row?: unknown[]): boolean => row !== undefined && String(row[0]) === label;
    const place = isAt(rows[this.#place ?? -1]) ? Number(this.#place) : rows.findIndex(isAt);
    const wasShown = this.#place !== undefined;
    [this.#label, this.#place] = [label, place < 0 ? undefined : place];
    if (!this.#press && (wasShown || place >= 0)) this.#draw();
  }

  refresh(): void {
    this.show(this.#label);
  }

  #pointAt(place: number | undefined): void {
    const row = this.plot.picture?.numbers.rows[place ?? -1];
    [this.#label, this.#place] = [row && String(row[0]), row && place];
    this.frame.stage.classList.toggle(
      'choosable',
      place !== undefined && this.gestures.canChoose(place),
    );
    this.#draw();
    this.gestures.point(this.#label);
  }

  #draw(): void {
    const { tip, marker, stage } = this.frame;
    const { picture, axis } = this.plot;
    const point = this.plot.mark(this.#place);
    // Charts of other types have Chart.js's own tooltips, but only for the mouse.
    const isShown =
      picture &&
      this.#place !== undefined &&
      (isIndexed(picture) || stage.matches(':focus-visible'));
    tip.hidden = !isShown;
    marker.hidden = !point || !axis;
    if (!isShown) return;
    const lines = this.#lines();
    fill(tip, [this.#label, lines], () => [
      el('strong', {}, this.#label),
      ...lines
        .slice(0, MAX_LINES)
        .map(([name, value, colour]) =>
          el('div', {}, colour && swatch(colour), el('span', {}, name), el('b', {}, value)),
        ),
    ]);
    const { x = 0, y = 0 } = point ?? {};
    if (point && axis) this.#span(axis.isHorizontal() ? x : y, 1);
    const left =
      x + GAP + tip.offsetWidth > stage.clientWidth ? x - GAP - tip.offsetWidth : x + GAP;
    const top = Math.min((y || 0) - tip.offsetHeight / 2, stage.clientHeight - tip.offsetHeight);
    Object.assign(tip.style, { left: `${Math.max(0, left)}px`, top: `${Math.max(0, top)}px` });
  }

  #lines(): [name: string, value: string, colour?: string][] {
    const { picture } = this.plot;
    const place = this.#place ?? -1;
    if (!picture) return [];
    const { numbers, config, hidden, write } = picture;
    const [, ...values] = numbers.rows[place] ?? [];
    return values.flatMap((value, series) => {
      if (value === null || (!isRound(config) && hidden.includes(series))) return [];
      const colour = isIndexed(picture)
        ? this.gestures.colourAt(isRound(config) ? place : series)
        : undefined;
      return [[String(numbers.columns[series + 1]), write(value, series + 1), colour]];
    });
  }

  /** A line or a band across the plot. */
  #span(from: number, length: number): void {
    const { left = 0, top = 0, width = 0, height = 0 } = this.plot.area ?? {};
    const box = this.plot.axis?.isHorizontal()
      ? { left: from, top, width: length, height }
      : { left, top: from, width, height: length };
    for (const [side, pixels] of Object.entries(box))
      this.frame.marker.style.setProperty(side, `${pixels}px`);
    this.frame.marker.hidden = false;
  }

  #along({ offsetX, offsetY }: PointerEvent): number {
    return this.plot.axis?.isHorizontal() ? offsetX : offsetY;
  }

  #begin(event: PointerEvent): void {
    if (event.button !== 0) return;
    this.#pointAt(this.plot.placeAt(event));
    this.#press = { x: event.x, y: event.y, along: this.#along(event) };
    this.frame.canvas.setPointerCapture(event.pointerId);
  }

  /** Its two ends, once it is more than a shaky click. */
  #dragTo(event: PointerEvent): [number, number] | undefined {
    const [from, to] = [this.#press?.along, this.#along(event)];
    if (from === undefined || Math.abs(to - from) < LEAST_DRAG) return undefined;
    return [Math.min(from, to), Math.max(from, to)];
  }

  #move(event: PointerEvent): void {
    const drag = this.gestures.canZoom() && this.#dragTo(event);
    if (drag) {
      this.frame.tip.hidden = true;
      this.#span(drag[0], drag[1] - drag[0]);
    } else {
      const place = this.plot.placeAt(event);
      if (place !== this.#place) this.#pointAt(place);
    }
  }

  #release(event: PointerEvent): void {
    if (!this.#press) return;
    const { x, y } = this.#press;
    const drag = this.#dragTo(event);
    this.#press = undefined;
    const isClick = Math.hypot(event.x - x, event.y - y) < LEAST_DRAG;
    if (isClick && this.#place !== undefined) this.gestures.choose(this.#place);
    if (!drag) return;
    this.#pointAt(undefined);
    if (this.gestures.canZoom()) this.gestures.zoom(...drag);
  }

  #key(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const last = (this.plot.picture?.numbers.rows.length ?? 0) - 1;
    const [next, previous] = [(this.#place ?? -1) + 1, (this.#place ?? last + 1) - 1];
    const moves = {
      ArrowRight: next,
      ArrowDown: next,
      ArrowLeft: previous,
      ArrowUp: previous,
      Home: 0,
      End: last,
    };
    const place: number | undefined = Reflect.get(moves, event.key);
    if (place !== undefined) {
      this.#pointAt(Math.min(last, Math.max(0, place)));
      const values = this.#lines().map(([name, value]) => `${name} ${value}`);
      this.frame.spoken.textContent = `${this.#label}: ${values.join(', ')}`;
    } else if (/^(Enter| )$/.test(event.key) && this.#place !== undefined)
      this.gestures.choose(this.#place);
    else if (event.key === '+' && this.gestures.canZoom()) this.#zoomIn();
    else if (/^(Backspace|Escape|-)$/.test(event.key)) this.gestures.back();
    else return;
    event.preventDefault();
  }

  /** To the half of the axis that is around the place. */
  #zoomIn(): void {
    const { axis } = this.plot;
    const point = this.plot.mark(this.#place);
    if (!axis) return;
    const [start, length, at] = axis.isHorizontal()
      ? [axis.left, axis.width, point?.x]
      : [axis.top, axis.height, point?.y];
    const from = Math.max(
      start,
      Math.min((at ?? start + length / 2) - length / 4, start + length / 2),
    );
    this.gestures.zoom(from - 1, from + length / 2 + 1);
  }
}

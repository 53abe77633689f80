import { area, type Box, intersection } from '../../../shared/geometry.ts';
import { toColour } from '../../../shared/scene/colour.ts';
import { rightToLeft } from '../../../shared/scene/direction.ts';
import {
  type Bitmap,
  type Group,
  type Label,
  matrixOf,
  type Outline,
  type SceneNode,
  type Stroke,
} from '../../../shared/scene/scene.ts';
import { PathBuilder } from './path-builder.ts';

const STATE = [
  ...[
    'fillStyle',
    'strokeStyle',
    'globalAlpha',
    'lineWidth',
    'lineCap',
    'lineJoin',
    'miterLimit',
    'lineDashOffset',
  ],
  ...['font', 'textAlign', 'textBaseline', 'letterSpacing', 'direction', 'filter', 'shadowColor'],
] as (keyof CanvasRenderingContext2D)[];

const MAX_THIN_STROKE = 1.5;

export type Pen = 'fill' | 'stroke';
export type Draw = (context: CanvasRenderingContext2D) => void;

/** Drawing that vectors cannot express. It is painted only if it is still there at the end. */
export interface Deferred {
  kind: 'deferred';
  /** Each paints on a context whose pixels are `zoom` times the canvas's own. */
  steps: ((context: CanvasRenderingContext2D, zoom: number) => void)[];
  /** A gradient under a vector clip needs no more pixels than it has on screen. */
  isSmooth: boolean;
  box: Box;
}

export type Recorded =
  Exclude<SceneNode, Group | Bitmap> | Deferred | (Omit<Group, 'nodes'> & { nodes: Recorded[] });

/** What has been drawn on one canvas since it was last cleared, in the canvas's own pixels. */
export class Recording {
  nodes: Recorded[] = [];
  path = new PathBuilder();
  /** False once something is drawn that changes what lies under it. */
  isFaithful = true;
  private clips: Outline[] = [];
  private readonly saved: Outline[][] = [];
  private open: { clips: Outline[]; nodes: Recorded[] } | undefined;

  constructor(private readonly context: CanvasRenderingContext2D) {}

  private get whole(): Box {
    const { width, height } = this.context.canvas;
    return { x: 0, y: 0, width, height };
  }

  save(): void {
    this.saved.push(this.clips);
  }

  restore(): void {
    this.clips = this.saved.pop() ?? this.clips;
  }

  clip(outline: Outline | undefined): void {
    if (outline) this.clips = [...this.clips, { ...outline, path: [...outline.path] }];
    else this.isFaithful = false;
  }

  clear(cleared: Outline): void {
    const isWhole =
      this.clips.length === 0 &&
      area(intersection(boundsOf(cleared), this.whole)) >= area(this.whole) * 0.99;
    if (isWhole) Object.assign(this, { nodes: [], open: undefined, isFaithful: true });
    else if (this.nodes.length > 0) this.isFaithful = false;
  }

  shape(pen: Pen, outline: Outline | undefined, draw: Draw): void {
    if (outline?.path.length === 0) return;
    const style = this.context[`${pen}Style`];
    const { a, b, c, d } = this.context.getTransform();
    const isEven =
      Math.abs(Math.hypot(a, b) - Math.hypot(c, d)) < 1e-2 && Math.abs(a * c + b * d) < 1e-6;
    // A map's borders are stretched with it, but too thin for that to show.
    const isThin =
      this.context.lineWidth * Math.max(Math.hypot(a, b), Math.hypot(c, d)) <= MAX_THIN_STROKE;
    if (!outline || this.hasEffects() || (pen === 'stroke' && !isEven && !isThin)) {
      this.defer(draw);
    } else if (typeof style === 'string') {
      this.add({
        kind: 'shape',
        ...outline,
        path: [...outline.path],
        ...this.paint(pen, style, Math.sqrt(Math.abs(a * d - b * c))),
      });
    } else if (pen === 'fill') {
      // A gradient or pattern keeps its colours to itself, but it can still be painted.
      const fill: Deferred = {
        kind: 'deferred',
        isSmooth: style instanceof CanvasGradient,
        box: boundsOf(outline),
        steps: [this.step((context) => context.fillRect(-1e5, -1e5, 2e5, 2e5))],
      };
      this.add({ kind: 'group', clip: { ...outline, path: [...outline.path] }, nodes: [fill] });
    } else {
      this.defer(draw);
    }
  }

  label(
    pen: Pen,
    text: string,
    x: number,
    y: number,
    maxWidth: number | undefined,
    draw: Draw,
  ): void {
    const { context } = this;
    const style = context[`${pen}Style`];
    if (typeof style !== 'string' || this.hasEffects()) {
      this.defer(draw);
      return;
    }
    const metrics = context.measureText(text);
    const width = Math.min(metrics.width, maxWidth ?? Number.POSITIVE_INFINITY);
    const { direction } =
      context.direction === 'inherit' ? getComputedStyle(context.canvas) : context;
    const isRtl = direction === 'rtl';
    const share = { left: 0, center: 0.5, right: 1, start: Number(isRtl), end: Number(!isRtl) }[
      context.textAlign
    ];
    const matrix = matrixOf(
      context.getTransform().translate(x - width * share, y - metrics.alphabeticBaseline),
    );
    if (!text.trim() || !matrix.every(Number.isFinite)) return;
    this.add({
      kind: 'label',
      text: isRtl ? rightToLeft(text) : text,
      matrix,
      width,
      font: parseFont(context.font),
      ...this.paint(pen, style, 1),
    });
  }

  defer(draw: Draw): void {
    const last = this.open?.clips === this.clips ? this.open.nodes.at(-1) : undefined;
    if (last?.kind === 'deferred' && this.context.globalCompositeOperation === 'source-over')
      last.steps.push(this.step(draw));
    else this.add({ kind: 'deferred', isSmooth: false, box: this.whole, steps: [this.step(draw)] });
  }

  private add(node: Recorded): void {
    const mode = this.context.globalCompositeOperation;
    const clipped = (inner: Recorded[]): Recorded[] =>
      this.clips.reduceRight((nodes, clip): Recorded[] => [{ kind: 'group', clip, nodes }], inner);
    if (mode === 'destination-over') {
      // The usual way for a plugin to give a chart a background.
      this.nodes.unshift(...clipped([node]));
      return;
    }
    if (mode !== 'source-over') this.isFaithful = false;
    if (this.open?.clips !== this.clips) {
      this.open = { clips: this.clips, nodes: this.clips.length > 0 ? [] : this.nodes };
      if (this.clips.length > 0) this.nodes.push(...clipped(this.open.nodes));
    }
    this.open.nodes.push(node);
  }

  private hasEffects(): boolean {
    const { shadowBlur, shadowOffsetX, shadowOffsetY, shadowColor, filter } = this.context;
    return (
      filter !== 'none' ||
      (Boolean(shadowBlur || shadowOffsetX || shadowOffsetY) && toColour(shadowColor)[3] > 0)
    );
  }

  private paint(pen: Pen, css: string, zoom: number): Pick<Label, 'fill' | 'stroke'> {
    const {
      globalAlpha,
      lineWidth,
      lineCap: cap,
      lineJoin: join,
      miterLimit,
      lineDashOffset,
    } = this.context;
    const colour = toColour(css, globalAlpha);
    if (pen === 'fill') return { fill: colour };
    const dash = this.context.getLineDash().map((length) => length * zoom);
    const stroke: Stroke = {
      colour,
      width: lineWidth * zoom,
      cap,
      join,
      miterLimit,
      dash,
      dashOffset: lineDashOffset * zoom,
    };
    return { stroke };
  }

  /** `draw` with the context's state of this moment. */
  private step(draw: Draw): Deferred['steps'][number] {
    const source = this.context;
    const state = Object.fromEntries(STATE.map((key) => [key, source[key]]));
    const [matrix, dash] = [source.getTransform(), source.getLineDash()];
    const { shadowBlur, shadowOffsetX, shadowOffsetY } = source;
    return (context, zoom) => {
      context.save();
      Object.assign(context, state, {
        shadowBlur: shadowBlur * zoom,
        shadowOffsetX: shadowOffsetX * zoom,
        shadowOffsetY: shadowOffsetY * zoom,
      });
      context.transform(...matrixOf(matrix));
      context.setLineDash(dash);
      draw(context);
      context.restore();
    };
  }
}

function boundsOf({ path }: Outline): Box {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [, ...values] of path) {
    for (const [at, value] of values.entries()) {
      if (at % 2 === 0) [left, right] = [Math.min(left, value), Math.max(right, value)];
      else [top, bottom] = [Math.min(top, value), Math.max(bottom, value)];
    }
  }
  return { x: left - 2, y: top - 2, width: right - left + 4, height: bottom - top + 4 };
}

function parseFont(font: string): Label['font'] {
  const [, style = '', size = '10', family = 'sans-serif'] =
    font.match(/^(.*?)([\d.]+)px(?:\s*\/\s*\S+)? (.+)$/) ?? [];
  const weight = /bold/.test(style) ? 700 : Number(style.match(/\d{3}/)?.[0] ?? 400);
  return { family, size: Number(size), weight, italic: /italic|oblique/.test(style) };
}

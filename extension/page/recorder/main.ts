import { area, intersection } from '../../../shared/geometry.ts';
import { transformPath } from '../../../shared/scene/path-data.ts';
import {
  formatNumbers,
  matrixOf,
  type Outline,
  PRINT_SCALE,
  rectangle,
  type Scene,
  type SceneNode,
} from '../../../shared/scene/scene.ts';
import type { Undo } from '../../../shared/undo.ts';
import { RECORDER, type Recorder } from '../recorder.ts';
import { PATH_METHODS, PathBuilder } from './path-builder.ts';
import { type Deferred, type Recorded, Recording } from './recording.ts';

type Context = CanvasRenderingContext2D;

/** With bitmaps that would cover the canvas more often than this, one picture of it all is better. */
const MAX_BITMAP_COVER = 12;

/** Listens in on the canvases inside `root`. They go on drawing as before. */
const record: Recorder = (root, undo) => {
  const recordings = new Map<HTMLCanvasElement, Recording>();
  const builderOf = followPath2Ds(undo);

  function listen(
    name: string,
    hear: (recording: Recording, context: Context, args: never[]) => void,
  ): void {
    watch(CanvasRenderingContext2D.prototype, name, undo, (context, args) => {
      if (!recordings.has(context.canvas) && root.contains(context.canvas))
        recordings.set(context.canvas, new Recording(context));
      const recording = recordings.get(context.canvas);
      if (recording) hear(recording, context, args as never[]);
    });
  }

  /** Undefined for a `Path2D` that was made before we listened. */
  function outlineOf(recording: Recording, context: Context, args: unknown[]): Outline | undefined {
    const evenOdd = args.includes('evenodd');
    if (!(args[0] instanceof Path2D)) return { path: recording.path.segments, evenOdd };
    const path = builderOf.get(args[0])?.segments;
    return path && { path: transformPath(path, matrixOf(context.getTransform())), evenOdd };
  }

  const again = (name: string, args: unknown[]) => (context: Context) =>
    Reflect.apply(Reflect.get(context, name), context, args);
  const boxOutline = (
    context: Context,
    [x = 0, y = 0, width = 0, height = 0]: number[],
  ): Outline => ({
    path: [x, y, width, height].every(Number.isFinite)
      ? transformPath(rectangle({ x, y, width, height }), matrixOf(context.getTransform()))
      : [],
  });

  for (const name of PATH_METHODS) {
    listen(name, ({ path }, context, args) => {
      path.matrix = matrixOf(context.getTransform());
      Reflect.apply(path[name], path, args);
    });
  }
  listen('beginPath', (recording) => Object.assign(recording, { path: new PathBuilder() }));
  listen('save', (recording) => recording.save());
  listen('restore', (recording) => recording.restore());
  listen('clip', (recording, context, args) => recording.clip(outlineOf(recording, context, args)));
  listen('clearRect', (recording, context, args) => recording.clear(boxOutline(context, args)));
  listen('drawImage', (recording, _, args) => recording.defer(again('drawImage', args)));
  listen('putImageData', (recording) => Object.assign(recording, { isFaithful: false }));
  for (const pen of ['fill', 'stroke'] as const) {
    listen(pen, (recording, context, args) => {
      const outline = outlineOf(recording, context, args);
      const [path, inverse] = [outline?.path.slice(), context.getTransform().inverse()];
      recording.shape(pen, outline, (target) => {
        const own =
          path &&
          new Path2D(
            transformPath(path, matrixOf(inverse))
              .map(([command, ...values]) => command + formatNumbers(values, 4))
              .join(''),
          );
        again(pen, own ? [own, ...(outline?.evenOdd ? ['evenodd'] : [])] : args)(target);
      });
    });
    listen(`${pen}Rect`, (recording, context, args) =>
      recording.shape(pen, boxOutline(context, args), again(`${pen}Rect`, args)),
    );
    listen(`${pen}Text`, (recording, _, args: unknown[]) =>
      recording.label(
        pen,
        String(args[0]),
        Number(args[1]),
        Number(args[2]),
        args[3] as number | undefined,
        again(`${pen}Text`, args),
      ),
    );
  }
  forgetOnResize(recordings, undo);

  return (canvas) => {
    const recording = recordings.get(canvas);
    const isWorthIt =
      recording?.isFaithful && bitmapAreaOf(recording.nodes) <= MAX_BITMAP_COVER * area(canvas);
    return isWorthIt ? toScene(recording.nodes, canvas) : null;
  };
};

function bitmapAreaOf(nodes: Recorded[]): number {
  const areaOf = (node: Recorded): number =>
    node.kind === 'group'
      ? bitmapAreaOf(node.nodes)
      : node.kind === 'deferred'
        ? area(node.box)
        : 0;
  return nodes.reduce((sum, node) => sum + areaOf(node), 0);
}

function watch<Target extends object>(
  prototype: Target,
  name: string,
  undo: Undo,
  hear: (target: Target, args: unknown[]) => void,
): void {
  const original = Reflect.get(prototype, name) as (...args: unknown[]) => unknown;
  undo.define(prototype, name, {
    writable: true,
    value(this: Target, ...args: unknown[]) {
      const result = Reflect.apply(original, this, args);
      hear(this, args);
      return result;
    },
  });
}

/** A `Path2D` cannot be read, so each new one is followed as it is built. */
function followPath2Ds(undo: Undo): WeakMap<Path2D, PathBuilder> {
  const builderOf = new WeakMap<Path2D, PathBuilder>();
  const construct = (target: typeof Path2D, [source]: (string | Path2D | undefined)[]): Path2D => {
    const path = new target(source);
    if (typeof source !== 'object') builderOf.set(path, new PathBuilder(source));
    return path;
  };
  undo.set(window, 'Path2D', new Proxy(Path2D, { construct }));
  for (const name of PATH_METHODS) {
    watch(Path2D.prototype, name, undo, (path, args) => {
      const builder = builderOf.get(path);
      if (builder) Reflect.apply(builder[name], builder, args);
    });
  }
  watch(Path2D.prototype, 'addPath', undo, (path) => builderOf.delete(path));
  return builderOf;
}

function forgetOnResize(recordings: Map<HTMLCanvasElement, Recording>, undo: Undo): void {
  const { get, set } = Object.getOwnPropertyDescriptor(HTMLCanvasElement.prototype, 'width') ?? {};
  undo.define(HTMLCanvasElement.prototype, 'width', {
    get,
    set(this: HTMLCanvasElement, value: number) {
      set?.call(this, value);
      recordings.delete(this);
    },
  });
}

function toScene(recorded: Recorded[], canvas: HTMLCanvasElement): Scene {
  // An adapter may have made the canvas report another size than it has.
  const [width, height] = ['width', 'height'].map((side) =>
    Reflect.get(HTMLCanvasElement.prototype, side, canvas),
  ) as [number, number];
  const printZoom = Math.max(1, (PRINT_SCALE * canvas.getBoundingClientRect().width) / width);

  function paint({ steps, isSmooth, box: wanted }: Deferred): SceneNode[] {
    const box = intersection(wanted, { x: 0, y: 0, width, height });
    const zoom = isSmooth ? 1 : printZoom;
    const bitmap = Object.assign(document.createElement('canvas'), {
      width: Math.ceil(box.width * zoom),
      height: Math.ceil(box.height * zoom),
    });
    const context = area(box) > 0 && bitmap.getContext('2d', { willReadFrequently: true });
    if (!context) return [];
    context.scale(bitmap.width / box.width, bitmap.height / box.height);
    context.translate(-box.x, -box.y);
    for (const step of steps) step(context, zoom);
    return [{ kind: 'bitmap', box, png: bitmap.toDataURL() }];
  }

  const resolve = (nodes: Recorded[]): SceneNode[] =>
    nodes.flatMap((node) =>
      node.kind === 'deferred'
        ? paint(node)
        : node.kind === 'group'
          ? { ...node, nodes: resolve(node.nodes) }
          : node,
    );
  return { width, height, nodes: resolve(recorded) };
}

Reflect.set(window, RECORDER, record);

import * as z from 'zod/mini';
import type { Scene, SceneNode } from '../../../shared/scene/scene.ts';

const number = z.number();
const Colour = z.tuple([number, number, number, number]);
const Matrix = z.tuple([number, number, number, number, number, number]);
const ARITY: Record<string, number> = { M: 2, L: 2, C: 6, Z: 0 };

// Checked by hand, as a path can have a hundred thousand segments.
const isSegment = (segment: unknown): boolean =>
  Array.isArray(segment) &&
  ARITY[segment[0]] === segment.length - 1 &&
  segment.every((value, at) => at === 0 || Number.isFinite(value));
const outline = {
  path: z.custom((path) => Array.isArray(path) && path.every(isSegment)),
  evenOdd: z.optional(z.boolean()),
};
const paint = {
  fill: z.optional(Colour),
  stroke: z.optional(
    z.object({
      colour: Colour,
      width: number,
      cap: z.enum(['butt', 'round', 'square']),
      join: z.enum(['miter', 'round', 'bevel']),
      miterLimit: number,
      dash: z.array(number),
      dashOffset: number,
    }),
  ),
};

const Node: z.ZodMiniType<unknown> = z.discriminatedUnion('kind', [
  z.object({
    kind: z.literal('group'),
    clip: z.optional(z.object(outline)),
    nodes: z.array(z.lazy(() => Node)),
  }),
  z.object({ kind: z.literal('shape'), ...outline, ...paint }),
  z.object({
    kind: z.literal('label'),
    text: z.string(),
    matrix: Matrix,
    width: number,
    font: z.object({ family: z.string(), size: number, weight: number, italic: z.boolean() }),
    ...paint,
  }),
  z.object({
    kind: z.literal('bitmap'),
    box: z.object({ x: number, y: number, width: number, height: number }),
    png: z.string().check(z.startsWith('data:image/png;base64,')),
  }),
]);
const Recording = z.object({
  width: number.check(z.positive()),
  height: number.check(z.positive()),
  nodes: z.array(Node),
});

/** A recording comes from the page's own world, and ends up in a file that others will open. */
export function readRecording(reply: unknown): Scene | undefined {
  const { data } = Recording.safeParse(reply);
  return data && { ...data, nodes: data.nodes as SceneNode[] };
}

// Where a scene's parts come to lie, once the groups around them have moved and scaled them.
import { area, type Box, intersection, union } from '../geometry.ts';
import { transformPath } from './path-data.ts';
import {
  type Group,
  type Label,
  type Matrix,
  rectangle,
  type Scene,
  type SceneNode,
  type Segment,
} from './scene.ts';

type Leaf = Exclude<SceneNode, Group>;

const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];
/** The least that is comfortable to read on paper. */
export const MIN_POINTS = 8;
export const POINTS_PER_PIXEL = 0.75;

function multiply([a, b, c, d, e, f]: Matrix, [g, h, i, j, k, l]: Matrix = IDENTITY): Matrix {
  return [
    a * g + c * h,
    b * g + d * h,
    a * i + c * j,
    b * i + d * j,
    a * k + c * l + e,
    b * k + d * l + f,
  ];
}

function boxOfPath(path: Segment[], matrix: Matrix): Box {
  let box: Box | undefined;
  for (const [, ...values] of transformPath(path, matrix)) {
    for (let at = 0; at < values.length; at += 2) {
      const point = { x: values[at] as number, y: values[at + 1] as number, width: 0, height: 0 };
      box = box ? union([box, point]) : point;
    }
  }
  return box ?? { x: 0, y: 0, width: 0, height: 0 };
}

/** A label counts from its baseline to the height of its capitals. */
function boxOfLeaf(leaf: Leaf, matrix: Matrix = IDENTITY): Box {
  if (leaf.kind === 'shape') return boxOfPath(leaf.path, matrix);
  if (leaf.kind === 'bitmap') return boxOfPath(rectangle(leaf.box), matrix);
  const height = leaf.font.size * 0.7;
  const line = rectangle({ x: 0, y: -height, width: leaf.width, height });
  return boxOfPath(line, multiply(matrix, leaf.matrix));
}

export interface PlacedLabel {
  label: Label;
  box: Box;
  /** In the scene's own pixels. */
  size: number;
}

export function labelsOf(nodes: SceneNode[], matrix: Matrix = IDENTITY): PlacedLabel[] {
  return nodes.flatMap((node) => {
    if (node.kind === 'group') return labelsOf(node.nodes, multiply(matrix, node.matrix));
    if (node.kind !== 'label') return [];
    const [, , c, d] = multiply(matrix, node.matrix);
    return { label: node, box: boxOfLeaf(node, matrix), size: node.font.size * Math.hypot(c, d) };
  });
}

/** The size in points that this `share` of the scene's letters falls short of. Infinite with none. */
export function pointSizeOf(nodes: SceneNode[], share: number): number {
  const labels = labelsOf(nodes)
    .filter(({ label, size }) => size > 0 && /[\p{L}\d]/u.test(label.text))
    .sort((a, b) => a.size - b.size);
  let rest = share * labels.reduce((sum, { label }) => sum + label.text.length, 0);
  for (const { label, size } of labels) {
    rest -= label.text.length;
    if (rest < 0) return size * POINTS_PER_PIXEL;
  }
  return Number.POSITIVE_INFINITY;
}

/** A strip of the scene, with nothing left in it of what lies outside: a search would find that. */
export function sliceOf(scene: Scene, top: number, bottom: number): Scene {
  const strip = { x: 0, y: top, width: scene.width, height: bottom - top };
  const keep = (nodes: SceneNode[], matrix: Matrix): SceneNode[] =>
    nodes.flatMap((node): SceneNode[] => {
      if (node.kind === 'group') {
        const kept = keep(node.nodes, multiply(matrix, node.matrix));
        return kept.length > 0 ? [{ ...node, nodes: kept }] : [];
      }
      const box = boxOfLeaf(node, matrix);
      const shared = intersection(box, strip);
      const isInside = node.kind === 'label' ? area(shared) > area(box) / 2 : shared.height >= 0;
      return isInside ? [node] : [];
    });
  const nodes: SceneNode[] = [
    { kind: 'group', matrix: [1, 0, 0, 1, 0, -top], nodes: keep(scene.nodes, IDENTITY) },
  ];
  return { ...scene, height: strip.height, nodes };
}

/** The scene's words alone, painted with nothing: they make a picture of it searchable. */
export function wordingOf({ width, height, nodes }: Scene): Scene {
  const keep = (node: SceneNode): SceneNode[] => {
    if (node.kind === 'label') return [{ ...node, fill: undefined, stroke: undefined }];
    const kept = node.kind === 'group' ? node.nodes.flatMap(keep) : [];
    return node.kind === 'group' && kept.length > 0 ? [{ ...node, nodes: kept }] : [];
  };
  return { width, height, nodes: nodes.flatMap(keep) };
}

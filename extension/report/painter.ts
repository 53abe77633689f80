import { GState, type jsPDF } from 'jspdf';
import { fromDataUrl } from '../../shared/data-url.ts';
import type { Box } from '../../shared/geometry.ts';
import {
  type Colour,
  formatNumbers,
  type Label,
  type Matrix,
  type Outline,
  type SceneNode,
  type Shape,
} from '../../shared/scene/scene.ts';
import { drawImage, encodeImage, type PdfImage } from './bitmap.ts';
import { createTypesetter, paintLabel } from './text.ts';
import { visiblePartsOf } from './visible.ts';

const OPERATORS = { M: 'm', L: 'l', C: 'c', Z: 'h' };
const CAPS = { butt: 0, round: 1, square: 2 };
const JOINS = { miter: 0, round: 1, bevel: 2 };
const ITALIC_SLANT = 0.21;
/** The text rendering mode that only searching and selecting notice. */
const UNPAINTED = 3;

/** Returns a function that draws a scene's node on the current page, in PDF's own operators. */
export function createPainter(pdf: jsPDF): (node: SceneNode) => Promise<void> {
  const write: (operators: string) => void = Reflect.get(pdf.internal, 'write');
  const typeset = createTypesetter(pdf);
  const opacities = new Map<string, GState>();
  const images = new Map<string, PdfImage[]>();
  const transform = (matrix: Matrix): void => write(`${formatNumbers(matrix, 5)} cm`);
  const rgb = ([red, green, blue]: Colour): string =>
    formatNumbers([red / 255, green / 255, blue / 255], 3);
  const outline = ({ path }: Outline): string =>
    path.map(([command, ...values]) => `${formatNumbers(values)} ${OPERATORS[command]}`).join('\n');

  /** Its name in the file. jsPDF's `setGState` skips a state that a restore has since undone. */
  function opacityState(opacity: number, strokeOpacity: number): string {
    const key = `${opacity} ${strokeOpacity}`;
    const state = opacities.get(key) ?? new GState({ opacity, 'stroke-opacity': strokeOpacity });
    if (!opacities.has(key)) pdf.addGState(key, state);
    opacities.set(key, state);
    return Reflect.get(state, 'id');
  }

  function usePaint({ fill, stroke }: Pick<Shape, 'fill' | 'stroke'>): void {
    const [fillAlpha, strokeAlpha] = [fill?.[3] ?? 1, stroke?.colour[3] ?? 1];
    if (fillAlpha < 1 || strokeAlpha < 1) write(`/${opacityState(fillAlpha, strokeAlpha)} gs`);
    if (fill) write(`${rgb(fill)} rg`);
    if (!stroke) return;
    const { colour, width, cap, join, miterLimit, dash, dashOffset } = stroke;
    const period = 2 * dash.reduce((sum, length) => sum + length, 0);
    // PDF takes no negative offset, and no pattern of zeros.
    const dashes =
      period > 0.02
        ? `[${formatNumbers(dash)}] ${formatNumbers([((dashOffset % period) + period) % period])} d`
        : '';
    write(
      `${rgb(colour)} RG ${formatNumbers([width], 3)} w ${CAPS[cap]} J ${JOINS[join]} j ${formatNumbers([Math.max(1, miterLimit)])} M ${dashes}`,
    );
  }

  async function drawBitmap(
    key: string,
    box: Box,
    encode: () => Promise<PdfImage[]>,
  ): Promise<void> {
    const parts = images.get(key) ?? (await encode());
    images.set(key, parts);
    const [whole] = parts as [PdfImage];
    const [across, down] = [box.width / whole.width, box.height / whole.height];
    for (const part of parts) {
      const [width, height] = [part.width * across, part.height * down];
      write('q');
      transform([width, 0, 0, -height, box.x + part.x * across, box.y + part.y * down + height]);
      drawImage(pdf, part);
      write('Q');
    }
  }

  async function drawLabel(label: Label): Promise<void> {
    transform(label.matrix);
    const line = typeset(label);
    if (line?.parts) return draw({ kind: 'group', nodes: line.parts });
    const isPainted = Boolean(label.fill ?? label.stroke);
    if (isPainted && !line?.isWhole) {
      const [canvas, box] = paintLabel(label);
      await drawBitmap(JSON.stringify({ ...label, matrix: null }), box, () => encodeImage(canvas));
    }
    if (!line) return;
    transform([label.width / line.width, 0, label.font.italic ? ITALIC_SLANT : 0, -1, 0, 0]);
    usePaint(label);
    const mode = label.fill && label.stroke ? 2 : label.stroke ? 1 : 0;
    write(`BT ${line.operators(isPainted && line.isWhole ? mode : UNPAINTED)} ET`);
  }

  async function draw(node: SceneNode): Promise<void> {
    for (const part of visiblePartsOf(node)) await drawVisible(part);
  }

  async function drawVisible(node: SceneNode): Promise<void> {
    write('q');
    if (node.kind === 'group') {
      if (node.matrix) transform(node.matrix);
      if (node.clip) write(`${outline(node.clip)} W${node.clip.evenOdd ? '*' : ''} n`);
      for (const child of node.nodes) await draw(child);
    } else if (node.kind === 'shape') {
      usePaint(node);
      write(`${outline(node)} ${node.stroke ? 'S' : node.evenOdd ? 'f*' : 'f'}`);
    } else if (node.kind === 'label') {
      await drawLabel(node);
    } else {
      await drawBitmap(node.png, node.box, async () => {
        const bitmap = await createImageBitmap(fromDataUrl(node.png));
        return encodeImage(bitmap, node.isDecor).finally(() => bitmap.close());
      });
    }
    write('Q');
  }

  return draw;
}

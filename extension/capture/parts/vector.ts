import { toColour } from '../../../shared/scene/colour.ts';
import { wordingOf } from '../../../shared/scene/extent.ts';
import {
  fontsOf,
  leavesOf,
  PRINT_SCALE,
  placeScene,
  rectangle,
  type Scene,
  type SceneNode,
} from '../../../shared/scene/scene.ts';
import { sceneToSvg } from '../../../shared/scene/to-svg.ts';
import { providePart } from '../host.ts';
import { encode } from '../paint/canvas.ts';
import { type Layer, rasterise } from '../paint/drawing.ts';
import { embedFamilies } from '../paint/fonts.ts';
import { shadowOf } from '../vector/html-boxes.ts';
import { looksAlike } from '../vector/looks-alike.ts';
import { readRecording } from '../vector/read-recording.ts';
import { restyle } from '../vector/restyle.ts';
import { traceHtml, traceText } from '../vector/trace-html.ts';
import { traceSvg } from '../vector/trace-svg.ts';

const atOrigin = (layer: Layer): Layer => ({ ...layer, box: { ...layer.box, x: 0, y: 0 } });

/** The layer's scene with its fonts, if that really looks like the layer. Never a wrong picture. */
async function proven(layer: Layer, background: string): Promise<Scene | undefined> {
  if (!layer.scene || layer.blend) return undefined;
  const labels = leavesOf(layer.scene.nodes).filter((node) => node.kind === 'label');
  const { css } = await embedFamilies(
    labels.map(({ font }) => font.family),
    labels.map(({ text }) => text).join(''),
  );
  const nodes = await restyle(layer.scene.nodes, layer.effects ?? []);
  const scene = { ...layer.scene, nodes, fontCss: css };
  const original = atOrigin(layer);
  return (await looksAlike(
    [original],
    [{ box: original.box, svg: sceneToSvg(scene) }],
    layer.box,
    background,
  ))
    ? scene
    : undefined;
}

async function asBitmap(layer: Layer): Promise<SceneNode> {
  const canvas =
    'bitmap' in layer && !layer.effects?.length
      ? layer.bitmap
      : (await rasterise([atOrigin(layer)], layer.box, PRINT_SCALE)).canvas;
  return { kind: 'bitmap', box: layer.box, png: encode(canvas) };
}

providePart('vector', {
  readRecording,
  traceSvg,
  traceHtml,
  traceText,
  shadowOf,
  sceneToSvg,

  async prove(layers, behind) {
    return Promise.all(
      layers.map(async (layer) => {
        const scene = await proven(layer, behind);
        const wording = layer.scene && !scene ? wordingOf(layer.scene) : layer.wording;
        return { ...layer, scene, wording };
      }),
    );
  },

  async assemble(layers, size, background) {
    const words = layers.flatMap(({ wording, box }) => (wording ? placeScene(wording, box) : []));
    if (layers.some(({ blend }) => blend)) {
      // How a layer mixes with what lies under it is beyond a scene.
      const { canvas } = await rasterise(layers, size, PRINT_SCALE, background);
      return {
        ...size,
        nodes: [await asBitmap({ box: { x: 0, y: 0, ...size }, bitmap: canvas }), ...words],
      };
    }
    const fill = toColour(background);
    const backdrop: SceneNode[] =
      fill[3] > 0 ? [{ kind: 'shape', path: rectangle({ x: 0, y: 0, ...size }), fill }] : [];
    const nodes = await Promise.all(
      layers.map((layer) => (layer.scene ? placeScene(layer.scene, layer.box) : asBitmap(layer))),
    );
    const fontCss = fontsOf(layers.flatMap(({ scene }) => scene ?? []));
    return { ...size, nodes: [...backdrop, ...nodes, ...words], fontCss };
  },
});

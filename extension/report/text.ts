// Sets a label in a PDF as real text, or paints it where the font falls short.
import regular from '@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf';
import bold from '@expo-google-fonts/arimo/700Bold/Arimo_700Bold.ttf';
import type { jsPDF } from 'jspdf';
import type { Box } from '../../shared/geometry.ts';
import { isRightToLeft } from '../../shared/scene/direction.ts';
import { metricsOf } from '../../shared/scene/lettering.ts';
import { type Colour, cssFont, formatNumbers, type Label } from '../../shared/scene/scene.ts';

const FILES = { regular, bold };
/** Scripts that need no shaping. Others would come out unjoined or backwards, with no error. */
const SET_GLYPH_BY_GLYPH =
  /^[\p{Script=Latin}\p{Script=Greek}\p{Script=Cyrillic}\p{Script=Common}]+$/u;
const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;
/** Small text needs more pixels than a picture does. */
const LABEL_SCALE = 6;

/** jsPDF's record of an embedded font. It keeps the glyphs that `pdfEscape16` has been given. */
interface EmbeddedFont {
  id: string;
  metadata: {
    post: { raw(): number[] };
    characterToGlyph(code: number): number;
    widthOfString(text: string, size: number, spacing: number): number;
  };
}

export interface Line {
  width: number;
  /** Otherwise it has spaces for what the font lacks, and serves only to be searched. */
  isWhole: boolean;
  /** The label cut where the font ends and begins, if its parts can be drawn apart. */
  parts?: Label[];
  /** Takes PDF's text rendering mode. */
  operators(mode: number): string;
}

/** Returns a function that sets a label as real text, or gives undefined if the font has none of it. */
export function createTypesetter(pdf: jsPDF): (label: Label) => Line | undefined {
  const fonts = new Map<keyof typeof FILES, EmbeddedFont>();

  function embed(name: keyof typeof FILES): EmbeddedFont {
    pdf.addFileToVFS(name, FILES[name]);
    pdf.addFont(name, `Arimo-${name}`, 'normal', undefined, 'Identity-H');
    // Only a font that `text` has used is written to the file.
    pdf.setFont(`Arimo-${name}`, 'normal').text(' ', 0, 0);
    const font = pdf.getFont() as unknown as EmbeddedFont;
    // The names of all its glyphs would be half of a small file. Version 3 of their table has none.
    const header = font.metadata.post.raw().slice(4, 32);
    font.metadata.post.raw = () => [0, 3, 0, 0, ...header];
    return font;
  }

  return (label) => {
    const {
      text: given,
      font: { weight, size },
    } = label;
    const whole = given
      .normalize('NFC')
      .replace(/\s/g, ' ')
      .replace(/\p{Cf}/gu, '');
    const name = weight >= 600 ? 'bold' : 'regular';
    const font = fonts.get(name) ?? embed(name);
    fonts.set(name, font);
    const canBeSet = (letter: string): boolean =>
      SET_GLYPH_BY_GLYPH.test(letter) &&
      !/\p{Emoji_Presentation}/u.test(letter) &&
      letter.length === 1 &&
      font.metadata.characterToGlyph(letter.charCodeAt(0)) !== 0;
    const text = whole.replace(/./gsu, (letter) => (canBeSet(letter) ? letter : ' '));
    const width = font.metadata.widthOfString(text, size, 0);
    if (!(width > 0) || !text.trim()) return undefined;
    const glyphs: string = Reflect.apply(Reflect.get(pdf, 'pdfEscape16'), pdf, [text, font]);
    return {
      width,
      isWhole: text === whole && !isRightToLeft(given),
      parts: text === whole ? undefined : partsOf(label, canBeSet),
      operators: (mode) => `/${font.id} ${formatNumbers([size])} Tf ${mode} Tr <${glyphs}> Tj`,
    };
  };
}

/** Undefined where a part's place depends on the others, as in text that reads from the right. */
function partsOf(label: Label, canBeSet: (letter: string) => boolean): Label[] | undefined {
  if (isRightToLeft(label.text) || RIGHT_TO_LEFT.test(label.text)) return undefined;
  const runs: string[] = [];
  let wasSet: boolean | undefined;
  for (const { segment } of new Intl.Segmenter().segment(label.text.normalize('NFC'))) {
    const isSet = [...segment.replace(/\s/g, ' ')].every(canBeSet);
    runs.push((isSet === wasSet ? runs.pop() : '') + segment);
    wasSet = isSet;
  }
  const widths = runs.map((run) => metricsOf(run, label.font).width);
  const stretch = label.width / widths.reduce((sum, width) => sum + width);
  let x = 0;
  const parts = runs.map((text, at): Label => {
    const width = (widths[at] as number) * stretch;
    x += width;
    return { ...label, text, width, matrix: [1, 0, 0, 1, x - width, 0] };
  });
  return parts.length > 1 ? parts.filter(({ text }) => text.trim()) : undefined;
}

/** The browser draws what the embedded font cannot: CJK, Arabic, emoji and the like. */
export function paintLabel({ text, font, width, fill, stroke }: Label): [OffscreenCanvas, Box] {
  const pad = font.size / 2 + (stroke?.width ?? 0);
  const box = { x: -pad, y: -font.size - pad, width: width + 2 * pad, height: font.size + 2 * pad };
  const scale = Math.min(LABEL_SCALE, 8000 / Math.max(box.width, box.height));
  const canvas = new OffscreenCanvas(Math.ceil(box.width * scale), Math.ceil(box.height * scale));
  const context = canvas.getContext('2d') as OffscreenCanvasRenderingContext2D;
  const css = (colour: Colour): string => `rgba(${colour})`;
  context.scale(canvas.width / box.width, canvas.height / box.height);
  context.translate(-box.x, -box.y);
  context.font = cssFont(font);
  if (fill) Object.assign(context, { fillStyle: css(fill) }).fillText(text, 0, 0, width + 1);
  if (stroke)
    Object.assign(context, {
      strokeStyle: css(stroke.colour),
      lineWidth: stroke.width,
      lineJoin: stroke.join,
    }).strokeText(text, 0, 0, width + 1);
  return [canvas, box];
}

import {
  type Block,
  type CaptureOptions,
  type ChartSummary,
  DATA_FORMATS,
  type Figure,
  IMAGE_FORMATS,
  isDataFormat,
  type Method,
  type Proof,
} from '../../shared/capture.ts';
import { fromDataUrl } from '../../shared/data-url.ts';
import { messageOf } from '../../shared/errors.ts';
import type { TabEngine } from '../../shared/frames.ts';
import { type FrameChoices, frameOf } from '../../shared/framing.ts';
import { type Size, snap } from '../../shared/geometry.ts';
import { drawSlide } from '../../shared/plot/slide.ts';
import { inSlot, slotOf } from '../../shared/report/grid.ts';
import type { Arrangement, ReportChart, ReportLayout } from '../../shared/report/report.ts';

export const FORMATS = [...IMAGE_FORMATS, 'pdf', 'pptx', ...DATA_FORMATS] as const;
export type Format = (typeof FORMATS)[number];

export interface CaptureRequest extends Omit<CaptureOptions, 'format' | 'frame'> {
  url: string;
  out: string;
  formats: Format[];
  /** Titles, or positions from 1. None means every chart. */
  wanted: string[];
  tiles?: boolean;
  arrangement?: Arrangement;
  layout: ReportLayout;
  framing?: FrameChoices;
  /** Slides get no native charts. */
  picturesOnly?: boolean;
  /** For the PDF and the slides, in the order of the charts. */
  notes: string[];
  onProgress(message: string): void;
}

export interface CapturedChart extends Size, Pick<Proof, 'box' | 'checked'> {
  title: string;
  library: string;
  method: Method;
  /** Whether its numbers account for the drawing. Only where they were exported. */
  dataChecked?: boolean;
  /** Whether its slide has a chart that can be edited. Only where slides were made. */
  editable?: boolean;
  files: Partial<Record<Format, string>>;
  warnings: string[];
}

type Drawn = Pick<ReportChart, 'scene' | 'ground' | 'plot'>;

interface Exported extends Omit<CapturedChart, 'title' | 'library' | 'files'> {
  blobs: Map<Format, Blob>;
  onPaper?: Drawn;
  onSlide?: Drawn;
}

/** One chart in every format asked for. `block` is its card, where the page layout has drawn that. */
export async function exportChart(
  engine: TabEngine,
  { id, title }: ChartSummary,
  request: CaptureRequest,
  block?: Block,
): Promise<Exported> {
  const {
    formats,
    layout,
    width,
    height,
    scale,
    background,
    card,
    textScale,
    framing = {},
  } = request;
  const options = { width, height, scale, background, card, textScale };
  const blobs = new Map<Format, Blob>();
  const made: Omit<Exported, 'blobs'>[] = [];
  for (const format of IMAGE_FORMATS.filter((image) => formats.includes(image))) {
    const frame = frameOf(framing, title, request.url);
    const { dataUrl, ...picture } = await engine.capture(id, { ...options, frame, format });
    blobs.set(format, fromDataUrl(dataUrl));
    made.push(picture);
  }
  // Paper and slides have sizes of their own, and so may have warnings of their own.
  const note = (figure: Figure, where: string): Drawn => {
    const shared = made.flatMap((each) => each.warnings);
    const own = (warning: string): string =>
      made.length === 0 || shared.includes(warning) ? warning : `${where}: ${warning}`;
    made.push({ ...figure, ...figure.scene, warnings: figure.warnings.map(own) });
    return { scene: figure.scene, ground: figure.ground };
  };
  if (block) note(block, 'In its card');
  const onPaper =
    formats.includes('pdf') && !block
      ? note(await engine.trace(id, inSlot(options, slotOf(layout))), 'In the PDF')
      : undefined;
  const slide = formats.includes('pptx')
    ? await drawSlide(engine, { id, title }, options, request.picturesOnly)
    : undefined;
  const onSlide = slide && { ...note(slide, 'On its slide'), plot: slide.plot };

  const warnings = new Set(made.flatMap((each) => each.warnings));
  let dataChecked: boolean | undefined;
  try {
    const table = formats.some(isDataFormat) ? await engine.table(id) : undefined;
    if (table) {
      const { tableFile } = await import('../../shared/table/table-files.ts');
      for (const format of formats.filter(isDataFormat))
        blobs.set(format, await tableFile(table, format));
      for (const warning of table.warnings ?? []) warnings.add(warning);
      dataChecked = !table.doubt;
    }
  } catch (cause) {
    // Beside a picture, missing numbers are worth a warning. Alone, they are a failure.
    if (made.length === 0) throw cause;
    warnings.add(messageOf(cause));
  }
  const first = made[0] ?? (await engine.capture(id, { ...options, scale: 1, format: 'png' }));
  return {
    method: first.method,
    width: first.width,
    height: first.height,
    box: snap(first.box),
    checked: [first, ...made].every(({ checked }) => checked),
    dataChecked,
    editable: onSlide && Boolean(onSlide.plot),
    warnings: [...warnings],
    ...{ blobs, onPaper, onSlide },
  };
}

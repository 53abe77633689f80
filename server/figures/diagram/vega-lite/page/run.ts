import {
  type Loader,
  type LoggerInterface,
  loader,
  logger,
  parse,
  type Spec,
  View,
  Warn,
} from 'vega';
import { compile, type TopLevelSpec } from 'vega-lite';
import { Failure, messageOf } from '../../../../../shared/errors.ts';
import type { Size } from '../../../../../shared/geometry.ts';
import type { Json, VegaLiteOrder } from '../order.ts';
import { isVega } from './check-spec.ts';

const MAX_NOTE_LENGTH = 300;

export interface Run {
  markup: string;
  size: Size;
  /** As Vega-Lite compiled it. */
  compiled: Spec;
  /** With its repeats and composite marks written out. */
  normalized: Json;
  scene: Json;
  /** The warnings of both libraries. */
  notes: Set<string>;
}

/** Lays a spec out, with no background. */
export async function run(given: Json, files: VegaLiteOrder['files']): Promise<Run> {
  const spec = structuredClone(given);
  const notes = new Set<string>();
  const faults: string[] = [];
  const log = logTo(notes, faults);
  const { spec: compiled, normalized } = isVega(spec)
    ? { spec, normalized: {} }
    : compile(spec as TopLevelSpec, { logger: log });
  const view = new View(parse({ ...compiled, background: undefined }), {
    renderer: 'none',
    loader: loaderOf(files),
    logger: log,
  });
  const markup = await view.toSVG();
  view.finalize();
  // Vega reports these to its log, and goes on to draw what it can.
  if (faults[0]) throw new Error(faults[0]);

  const [, width, height] = (markup.match(/viewBox="0 0 (\S+) (\S+)"/) ?? []).map(Number);
  if (!width || !height || !Number.isFinite(width * height))
    throw new Failure('BAD_FIGURE', 'The spec gives a picture with no width or no height.');
  const scene = (view.scenegraph() as Json).root;
  return { markup, size: { width, height }, compiled, normalized, scene, notes };
}

function logTo(notes: Set<string>, faults: string[]): LoggerInterface {
  const textOf = (parts: readonly unknown[]): string =>
    parts.map(messageOf).join(': ').slice(0, MAX_NOTE_LENGTH);
  return Object.assign(logger(Warn), {
    warn(this: LoggerInterface, ...parts: unknown[]) {
      if (/^(Loading|Data ingestion) failed/.test(textOf(parts))) faults.push(textOf(parts));
      else notes.add(textOf(parts));
      return this;
    },
    error(this: LoggerInterface, ...parts: unknown[]) {
      faults.push(textOf(parts));
      return this;
    },
  });
}

function loaderOf(files: VegaLiteOrder['files']): Loader {
  return Object.assign(loader(), { load: (url: string) => textAt(url, files) });
}

export async function textAt(url: string, files: VegaLiteOrder['files']): Promise<string> {
  if (url.startsWith('data:')) return (await fetch(url)).text();
  if (Object.hasOwn(files, url)) return files[url] as string;
  throw new Error('Only an address that is written out in "data" is fetched');
}

import { createHash } from 'node:crypto';
import { z } from 'zod';
import { Failure, messageOf } from '../../shared/errors.ts';
import type { Renderer } from '../figures/renderer.ts';
import { type FigureContent, Look } from '../figures/spec.ts';
import { type IncomingFile, inspectImage } from '../library/image-file.ts';
import type { Sources } from '../sources/registry.ts';
import type { Picture, Reading } from '../sources/source.ts';
import { Outage } from '../store/outage.ts';
import { nameOf } from './describe-link.ts';
import type { StoredLink } from './link-records.ts';

/** With fewer of its columns than this, a table is another one, such as an error told as JSON. */
const KEPT_COLUMNS_SHARE = 0.5;

export interface Studio {
  sources: Sources;
  renderer: Renderer;
}

export interface Taken extends StoredLink, Pick<Picture, 'memory' | 'isChanged'> {
  file: IncomingFile;
  remarks: string[];
}

/** A link with its new picture, or with the reason why the old one stays. */
export type Take = Taken | (StoredLink & { stale: string; remarks: string[] });

/** What is remembered of a drawn figure. */
interface Drawing {
  sha256: string;
  columns?: string[];
}

export async function takePictures(studio: Studio, links: StoredLink[]): Promise<Take[]> {
  const readings = await studio.sources.read(
    links.map((link) => ({ subject: link.request, memory: memoryOf(link) })),
  );
  const takes: Take[] = [];
  for (const [index, link] of links.entries()) {
    const reading = readings[index] as Reading;
    const remarks = [...(reading.remarks ?? [])];
    try {
      if ('failure' in reading) throw reading.failure;
      const picture =
        'picture' in reading ? reading.picture : await draw(studio, link, reading.content, remarks);
      const file = fileOf(studio, link, picture);
      // One picture that the library would refuse must not fail those that travel with it.
      inspectImage(file);
      takes.push({ ...link, file, remarks, memory: picture.memory, isChanged: picture.isChanged });
    } catch (cause) {
      // That says nothing about the link. The job is run again.
      if (cause instanceof Outage) throw cause;
      takes.push({ ...link, remarks, stale: messageOf(cause) });
    }
  }
  return takes;
}

function memoryOf({ row }: StoredLink): object | undefined {
  return row.memory ? JSON.parse(row.memory) : undefined;
}

async function draw(
  { sources, renderer }: Studio,
  link: StoredLink,
  content: FigureContent,
  remarks: string[],
): Promise<Picture> {
  const { request } = link;
  const { data: look, error } = Look.safeParse({ ...request, ...request.figure });
  if (error) throw new Failure('BAD_REQUEST', z.prettifyError(error));
  const { bytes, title, warnings, columns } = await renderer.render({ ...content, ...look });
  const last = memoryOf(link) as Drawing | undefined;
  assertSameTable(last?.columns, columns);
  remarks.push(...warnings.map(({ detail }) => detail));
  const sha256 = createHash('sha256').update(bytes).digest('hex');
  const name = request.figure?.filename || title || nameOf(sources, request);
  return {
    title: title || name,
    isTitled: Boolean(title),
    filename: name.replace(/[\\/]/g, ' '),
    bytes,
    memory: { sha256, columns } satisfies Drawing,
    isChanged: sha256 !== last?.sha256,
  };
}

function assertSameTable(before: string[] = [], now: string[] = []): void {
  const kept = before.filter((name) => now.includes(name));
  if (before.length === 0 || kept.length > before.length * KEPT_COLUMNS_SHARE) return;
  const listed = (names: string[]): string => names.slice(0, 8).join(', ');
  throw new Failure(
    'SOURCE_FAILED',
    `The source gives another table: it has ${listed(now)}, and had ${listed(before)}. If that is right, save the link again.`,
  );
}

function fileOf(
  { sources }: Studio,
  { row, request }: StoredLink,
  { filename, bytes, title, isTitled }: Picture,
): IncomingFile {
  const { figure, caption = figure?.caption, alt = figure?.alt, displayWidth: width } = request;
  const { words } = sources.provenanceOf(request);
  const source = URL.canParse(words) ? words : '';
  return {
    filename,
    bytes,
    source,
    chartKey: row.chart_key,
    extras: { caption, alt, width, title, isTitled },
  };
}

import { messageOf } from '../../shared/errors.ts';
import type { Renderer } from '../figures/renderer.ts';
import { type IncomingFile, inspectImage } from '../library/image-file.ts';
import type { Sources } from '../sources/registry.ts';
import type { Picture, Reading, Wanted } from '../sources/source.ts';
import { Outage } from '../store/outage.ts';
import { nameOf } from './describe-link.ts';
import { drawFigure } from './draw-figure.ts';
import type { StoredLink } from './link-records.ts';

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

export async function takePictures(studio: Studio, links: StoredLink[]): Promise<Take[]> {
  const readings = await studio.sources.read(links.map(wantedOf));
  const takes: Take[] = [];
  for (const [index, link] of links.entries()) {
    const reading = readings[index] as Reading;
    takes.push(
      await take(studio, link, reading).catch((cause) => {
        // That says nothing about the link. The job is run again.
        if (cause instanceof Outage) throw cause;
        return { ...link, stale: messageOf(cause), remarks: reading.remarks ?? [] };
      }),
    );
  }
  return takes;
}

function wantedOf({ request, row }: StoredLink): Wanted {
  return { subject: request, memory: row.memory ? JSON.parse(row.memory) : undefined };
}

async function take(studio: Studio, link: StoredLink, reading: Reading): Promise<Taken> {
  if ('failure' in reading) throw reading.failure;
  const { sources, renderer } = studio;
  const { picture, remarks = [] } =
    'picture' in reading
      ? reading
      : await drawFigure(renderer, wantedOf(link), reading.content, nameOf(sources, link.request));
  const file = fileOf(studio, link, picture);
  // One picture that the library would refuse must not fail those that travel with it.
  inspectImage(file);
  return { ...link, file, remarks, memory: picture.memory, isChanged: picture.isChanged };
}

function fileOf(
  { sources }: Studio,
  { row, request }: StoredLink,
  { filename, bytes, title, isTitled, ownWidth }: Picture,
): IncomingFile {
  const { figure, caption = figure?.caption, alt = figure?.alt, displayWidth: width } = request;
  const { words } = sources.provenanceOf(request);
  const source = URL.canParse(words) ? words : '';
  return {
    filename,
    bytes,
    source,
    chartKey: row.chart_key,
    extras: { caption, alt, width, title, isTitled, ownWidth },
  };
}

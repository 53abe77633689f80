import { Failure } from '../../shared/errors.ts';
import type { FigureContent } from '../figures/spec.ts';
import { createGivenSource, type GivenNeeds } from './given.ts';
import { createPageSource, type PageNeeds } from './page/page-source.ts';
import type { Provenance, Reading, Source, Wanted } from './source.ts';
import { createSqlSource, type SqlNeeds } from './sql/sql-source.ts';
import type { Content, Subject } from './subject.ts';
import { createUrlSource, type UrlNeeds } from './url-source.ts';

const SOURCES = [createPageSource, createUrlSource, createSqlSource, createGivenSource];

export interface Sources {
  /** Throws for a subject that no source has, or more than one. */
  provenanceOf(subject: Subject): Provenance;
  /** Opens each address once. One that fails does not stop the others. */
  read(wanted: Wanted[]): Promise<Reading[]>;
  /** What one figure is drawn from. */
  fetch(content: Content): Promise<FigureContent>;
}

export function createSources(needs: PageNeeds & UrlNeeds & SqlNeeds & GivenNeeds): Sources {
  const all = SOURCES.map((create) => create(needs));

  function find(subject: Subject): Provenance & { source: Source } {
    const { language, source: origin } = subject.figure ?? {};
    if (language && (origin?.sql || origin?.rows))
      throw new Failure('BAD_REQUEST', 'The "source" of a text is a "url" alone.');
    const [found, rival] = all.flatMap((source) => {
      const provenance = source.provenanceOf(subject);
      return provenance ? { ...provenance, source } : [];
    });
    if (found && !rival) return found;
    throw new Failure(
      'BAD_REQUEST',
      subject.figure && !subject.url
        ? 'Give one of "chart", a Chart.js config, "data", a table, "text" with its "language" or "type", and "source".'
        : 'Give either "url" and "chart", for the chart of a page, or "figure".',
    );
  }

  const read: Sources['read'] = async (wanted) => {
    const located = wanted.map((each) => ({ ...each, ...find(each.subject) }));
    const readings = new Map<Wanted, Reading | undefined>();
    for (const first of located) {
      if (readings.has(first)) continue;
      const { source, address } = first;
      const alike = located.filter((each) => each.source === source && each.address === address);
      const answers = await source
        .read(address, alike)
        .catch((failure) => alike.map(() => ({ failure })));
      for (const [index, each] of alike.entries()) readings.set(each, answers[index]);
    }
    return located.map((each) => readings.get(each) as Reading);
  };

  return {
    read,
    provenanceOf: find,

    async fetch(figure) {
      const [reading] = (await read([{ subject: { figure } }])) as [Reading];
      if ('failure' in reading) throw reading.failure;
      return (reading as { content: FigureContent }).content;
    },
  };
}

// What the editor's steps hand to each other, and the request that draws it.
import { codeTypeCalled, SYMBOLOGIES } from '../../../figures/code/symbologies.ts';
import { familyOf } from '../../../figures/languages.ts';
import type { Link } from '../../../links/link-records.ts';
import type { Intent } from '../../../tables/intent.ts';

export type Source = NonNullable<Figure['source']>;

export interface PageChart {
  title: string;
  chart: string | number;
  tiles?: boolean;
  thumbnail: string;
}

export interface PageMaterial {
  kind: 'page';
  url: string;
  /** A saved link's page is opened only when the user asks. */
  charts?: PageChart[];
  warnings?: string[];
}

export interface TableMaterial {
  kind: 'table';
  data: Figure['data'];
  /** How to read `data`. */
  intent?: Intent;
  /** Where `data` was read from, and is read from again at each refresh. */
  source?: Source;
  title?: string;
}

export interface ConfigMaterial {
  kind: 'config';
  chart: Figure['chart'];
}

/** A diagram, a code or a label. */
export interface TextMaterial {
  kind: 'text';
  content: Pick<Figure, 'language' | 'type' | 'text' | 'source'>;
}

/** What the first step hands to the second. */
export type Material = PageMaterial | TableMaterial | ConfigMaterial | TextMaterial;

export interface SourceProps {
  onMaterial(material: Material | undefined): void;
}

/** What the second step hands to the rest: the fields of a link that say what it shows. */
export type Subject = { url: string; chart: string | number; tiles?: boolean } | { figure: Figure };

/** The body of a request to draw. */
export type Figure = NonNullable<Link['figure']>;

/** A request that draws the table as its source would be drawn. */
export function drawingOf({ data, intent, source }: TableMaterial, wanted: Intent): Figure {
  // These two tell of the file, and the rows have been picked from it already.
  const spent = source?.rows && { header_rows: undefined, table: undefined };
  return { data, intent: { ...intent, ...wanted, ...spent } };
}

export function callToDraw(figure: Figure): string {
  return `POST /api/${familyOf(figure)}s`;
}

/** Figures of one such kind take the same style. */
export function styleKindOf({ language, type = '' }: Figure): string {
  return language ?? SYMBOLOGIES[codeTypeCalled(type) ?? 'qr'].form;
}

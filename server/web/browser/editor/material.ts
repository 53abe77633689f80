import type { Intent } from '../../../tables/intent.ts';

export type Source = { url: string; rows?: string } | { database: string; sql: string };

export interface PageChart {
  title: string;
  chart: string | number;
  tiles?: boolean;
  thumbnail: string;
}

export interface PageMaterial {
  kind: 'page';
  url: string;
  charts: PageChart[];
  warnings: string[];
}

export interface TableMaterial {
  kind: 'table';
  data: unknown;
  /** How to read `data`. */
  intent?: Intent;
  /** Where `data` was read from, and is read from again at each refresh. */
  source?: Source;
  title?: string;
}

export interface ConfigMaterial {
  kind: 'config';
  chart: string;
}

/** What the first step hands to the second. */
export type Material = PageMaterial | TableMaterial | ConfigMaterial;

export interface SourceProps {
  onMaterial(material: Material | undefined): void;
}

/** What the second step hands to the rest: the fields of a link that say what it shows. */
export type Subject = { url: string; chart: string | number; tiles?: boolean } | { figure: Figure };

/** The body of a request to `/api/charts`. */
export interface Figure {
  source?: Source;
  data?: unknown;
  chart?: string;
  intent?: Intent;
  filename: string;
}

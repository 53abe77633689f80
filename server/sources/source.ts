import type { FigureContent } from '../figures/spec.ts';
import type { Subject } from './subject.ts';

export interface Provenance {
  /** Subjects with the same address are read together. It may hold secrets. */
  address: string;
  /** Fit to show to anybody. */
  words: string;
  /** For a picture that has no title. */
  name: string;
}

export interface Wanted {
  subject: Subject;
  /** From its last picture. */
  memory?: object;
}

export interface Picture {
  title: string;
  /** The picture itself shows one. */
  isTitled: boolean;
  ownWidth?: number;
  filename: string;
  bytes: Uint8Array;
  memory: object;
  isChanged: boolean;
}

/** A source gives a picture that is ready, or something to draw one from, or the reason why neither. */
export type Reading = ({ picture: Picture } | { content: FigureContent } | { failure: unknown }) & {
  remarks?: string[];
};

/** A kind of place that charts or their numbers come from. Links know no more of it than this. */
export interface Source {
  /** Undefined for a subject that is not of this source. */
  provenanceOf(subject: Subject): Provenance | undefined;
  /** They share one address. Answers for each in turn, or throws for all. */
  read(address: string, wanted: Wanted[]): Promise<Reading[]>;
}

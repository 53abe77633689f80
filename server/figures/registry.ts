import { CONFIG, TABLE } from './chart/kinds.ts';
import { CODE } from './code/kind.ts';
import { GRAPHVIZ, MERMAID, VEGA_LITE } from './diagram/kinds.ts';
import type { FigureKind } from './figure-kind.ts';
import { ZPL } from './label/kind.ts';
import type { RenderSpec } from './spec.ts';

const KINDS: FigureKind[] = [CONFIG, TABLE, GRAPHVIZ, MERMAID, VEGA_LITE, ZPL, CODE];

export function kindOf(spec: RenderSpec): FigureKind {
  return KINDS.find((kind) => kind.claims(spec)) as FigureKind;
}

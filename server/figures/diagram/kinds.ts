import { z } from 'zod';
import { textKind } from '../text-kind.ts';

export const GRAPHVIZ_LAYOUTS = [
  'dot',
  'neato',
  'fdp',
  'sfdp',
  'circo',
  'twopi',
  'osage',
  'patchwork',
] as const;
export const MERMAID_THEMES = ['default', 'neutral', 'forest', 'dark', 'base'] as const;

const DIAGRAM = { noun: 'diagram', advice: 'Split it into smaller ones' };

const Style = z.object({
  block: z.coerce.number().int().positive().optional().describe('Of several in a Markdown file'),
});
export const GraphvizStyle = Style.extend({ layout: z.enum(GRAPHVIZ_LAYOUTS).default('dot') });
export const MermaidStyle = Style.extend({ theme: z.enum(MERMAID_THEMES).default('default') });
export const VegaLiteStyle = Style;
export type GraphvizStyle = z.infer<typeof GraphvizStyle>;
export type MermaidStyle = z.infer<typeof MermaidStyle>;
export type VegaLiteStyle = z.infer<typeof VegaLiteStyle>;

export const GRAPHVIZ = textKind({
  ...DIAGRAM,
  claims: ({ language }) => language === 'graphviz',
  styleOf: () => GraphvizStyle,
  maxLength: 1_000_000,
  timeFactor: 2,
  load: () => import('./graphviz/render.ts'),
});

export const MERMAID = textKind({
  ...DIAGRAM,
  claims: ({ language }) => language === 'mermaid',
  styleOf: () => MermaidStyle,
  maxLength: 200_000,
  timeFactor: 3,
  needsBrowser: true,
  load: () => import('./mermaid/render.ts'),
});

export const VEGA_LITE = textKind({
  ...DIAGRAM,
  advice: 'Give it fewer rows',
  claims: ({ language }) => language === 'vega-lite',
  styleOf: () => VegaLiteStyle,
  maxLength: 5_000_000,
  timeFactor: 3,
  needsBrowser: true,
  mayNameFiles: ({ text }) => text.includes('"url"'),
  load: () => import('./vega-lite/render.ts'),
});

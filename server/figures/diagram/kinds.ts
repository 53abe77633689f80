import { textKind } from '../text-kind.ts';
import { GraphvizStyle, MermaidStyle, VegaLiteStyle } from './styles.ts';

const DIAGRAM = { noun: 'diagram', advice: 'Split it into smaller ones' };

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

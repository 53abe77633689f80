import { z } from 'zod';
import { GRAPHVIZ_LAYOUTS, MERMAID_THEMES } from './style-words.ts';

const Style = z.object({
  block: z.coerce.number().int().positive().optional().describe('Of several in a Markdown file'),
});
export const GraphvizStyle = Style.extend({ layout: z.enum(GRAPHVIZ_LAYOUTS).default('dot') });
export const MermaidStyle = Style.extend({ theme: z.enum(MERMAID_THEMES).default('default') });
export const VegaLiteStyle = Style;
export type GraphvizStyle = z.infer<typeof GraphvizStyle>;
export type MermaidStyle = z.infer<typeof MermaidStyle>;
export type VegaLiteStyle = z.infer<typeof VegaLiteStyle>;

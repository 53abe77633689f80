// What the bridge asks of Mermaid's page.
import type { MermaidConfig } from 'mermaid';
import type { Order } from '../browser/drawing-page.ts';
import type { DiagramText } from '../unfence.ts';

export interface MermaidOrder extends Order, DiagramText {
  theme: MermaidConfig['theme'];
}

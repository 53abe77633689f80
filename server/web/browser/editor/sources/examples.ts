import type { Language } from '../../../../figures/languages.ts';

export const TABLE_EXAMPLE =
  'Month,North,Isles\n2026-01,120,60\n2026-02,150,85\n2026-03,210,150\n2026-04,340,280';

export const CONFIG_EXAMPLE = `{
  type: 'bar',
  data: {
    labels: ['North', 'Isles', 'Harbour'],
    datasets: [{ label: 'Passengers', data: [340, 280, 190] }],
  },
}`;

export const EXAMPLES: Record<Language, string> = {
  mermaid: `flowchart LR
  booking[Booking] --> room{Room on deck?}
  room -- yes --> ticket[Ticket]
  room -- no --> later[Next sailing]`,
  graphviz: `digraph {
  rankdir = LR
  node [shape=box, style="rounded,filled", fillcolor="#e0ecff"]
  Harbour -> North [label="40 min"]
  Harbour -> Isles [label="65 min"]
  North -> Isles
}`,
  'vega-lite': `{
  "width": 400,
  "data": { "values": [{ "route": "North", "cars": 340 }, { "route": "Isles", "cars": 280 }] },
  "mark": "bar",
  "encoding": { "y": { "field": "route" }, "x": { "field": "cars", "type": "quantitative" } }
}`,
  zpl: `^XA
^PW600^LL320
^FO40,30^A0N,48,48^FDNorth Isles Ferry^FS
^FO40,110^BY3^BCN,130,Y^FDNI-20481^FS
^XZ`,
};

import { cp, writeFile } from 'node:fs/promises';
import { type BuildOptions, build } from 'esbuild';
import { licencesOf, licencesOfTree } from './licences.ts';

/** The scripts that draw diagrams in the bridge's own browser. */
export async function buildDiagrams(options: BuildOptions): Promise<void> {
  const bundle = (entry: string, outfile: string) =>
    build({ ...options, entryPoints: [entry], outfile, legalComments: 'none', metafile: true });

  const [vega, exporter, mermaidLicences] = await Promise.all([
    bundle('server/figures/diagram/vega-lite/page/main.ts', 'dist/vega-lite/page.js'),
    bundle('extension/capture/svg-export/main.ts', 'dist/svg-export/page.js'),
    licencesOfTree('mermaid'),
    bundle('server/figures/diagram/mermaid/page/main.ts', 'dist/mermaid/page.js'),
  ]);
  await cp('node_modules/mermaid/dist/mermaid.min.js', 'dist/mermaid/mermaid.min.js');
  const licences = {
    mermaid: mermaidLicences,
    'vega-lite': await licencesOf(vega.metafile),
    'svg-export': await licencesOf(exporter.metafile),
  };
  for (const [folder, text] of Object.entries(licences))
    await writeFile(`dist/${folder}/THIRD-PARTY-LICENSES.txt`, text);
}

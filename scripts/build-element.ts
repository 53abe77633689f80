// The live chart is one plain script, so that it runs from any tag, and a folder of parts that it
// imports when a chart needs them. esbuild splits modules only, so the script is made from those.
import { existsSync } from 'node:fs';
import { cp, mkdir, readFile, writeFile } from 'node:fs/promises';
import { basename, join, resolve } from 'node:path';
import { type BuildOptions, build, type Metafile, type Plugin } from 'esbuild';
import { minifySync } from 'oxc-minify';

const FOLDER = 'element';
const CHART_JS = 'node_modules/chart.js/dist';

/** `archive.browser.ts` takes the place of `archive.ts`. */
const browserVariants: Plugin = {
  name: 'browser-variants',
  setup: ({ onResolve }) =>
    onResolve({ filter: /^\..*\.ts$/ }, ({ path, resolveDir }) => {
      const variant = `${resolveDir}/${path.replace(/ts$/, 'browser.ts')}`;
      return existsSync(variant) ? { path: variant } : undefined;
    }),
};

/**
 * The element's own imports of Chart.js get a copy of their own, of which only what they name is
 * kept. Its classes have static fields that esbuild takes for side effects, so each is marked pure.
 */
const smallChartJs: Plugin = {
  name: 'small-chart-js',
  setup({ onResolve, onLoad }) {
    const namespace = 'small';
    onResolve({ filter: /^chart\.js$/ }, ({ importer }) =>
      importer.includes(join('server', FOLDER)) ? { path: 'chart.js', namespace } : undefined,
    );
    onResolve({ filter: /^\./, namespace }, ({ path }) => ({ path, namespace }));
    onResolve({ filter: /color$/, namespace }, () => ({
      path: resolve('server/element/plot/colour.ts'),
    }));
    onLoad({ filter: /./, namespace }, async ({ path }) => ({
      resolveDir: CHART_JS,
      contents: (await readFile(join(CHART_JS, path), 'utf8'))
        .replace(/^class (\w+) extends .*?^}/gms, 'const $1 = /* @__PURE__ */ (() => $&)();')
        // This copy never animates.
        .replace(/^class Animation \{.*?^}/ms, 'class Animation {}'),
    }));
  },
};

export async function buildElement(options: BuildOptions): Promise<Metafile> {
  const { outputFiles, metafile } = await build({
    ...options,
    entryPoints: ['server/element/main.ts'],
    outdir: FOLDER,
    entryNames: '[hash]',
    chunkNames: '[hash]',
    format: 'esm',
    splitting: true,
    mainFields: ['browser', 'module', 'main'],
    plugins: [...(options.plugins ?? []), browserVariants, smallChartJs],
    legalComments: 'none',
    metafile: true,
    write: false,
  });
  const modules = new Map(outputFiles.map(({ path, text }) => [basename(path), text]));
  const [entry, ...core] = loadedAtStart(metafile);
  // Its name changes with any of the code, so two versions on one page keep apart.
  const registry = `globalThis[Symbol.for('chartferry ${entry}')]`;

  const {
    outputFiles: [script],
  } = await build({
    ...options,
    stdin: {
      contents: `${core.map((name, at) => `import * as m${at} from './${name}';`).join('')}
        import './${entry}';
        ${registry} ??= { ${core.map((name, at) => `'${name}': m${at}`)} };`,
    },
    // From another origin, a plain script cannot import by a relative address.
    banner: { js: '((script) => {' },
    footer: { js: '})(document.currentScript?.src);' },
    write: false,
    format: 'iife',
    legalComments: 'none',
    plugins: [fromModules(modules)],
  });

  // Oxc takes another 3 kB off, and the script may have 120.
  const { code } = minifySync('element.js', script?.text ?? '', { codegen: { asciiOnly: true } });
  await writeFile(
    `dist/${FOLDER}.js`,
    `/*! Chartferry, MIT. Bundles more: ${FOLDER}/THIRD-PARTY-LICENSES.txt */\n${code}`,
  );
  await mkdir(`dist/${FOLDER}`);
  for (const [name, text] of modules) {
    // A part finds what it shares with the script in the script, so that each class exists once.
    const { exports = [] } = metafile.outputs[`${FOLDER}/${name}`] ?? {};
    const standIn = `export const {${exports}} = ${registry}['${name}'];`;
    if (name !== entry)
      await writeFile(`dist/${FOLDER}/${name}`, core.includes(name) ? standIn : text);
  }
  await cp('server/element/public-types.ts', `dist/${FOLDER}.d.ts`);
  return metafile;
}

/** The entry, and all that it imports at once. */
function loadedAtStart({ outputs }: Metafile): string[] {
  const found = new Set(
    Object.keys(outputs).filter((path) => outputs[path]?.entryPoint === 'server/element/main.ts'),
  );
  for (const path of found)
    for (const each of outputs[path]?.imports ?? [])
      if (each.kind === 'import-statement') found.add(each.path);
  return [...found].map((path) => basename(path));
}

function fromModules(modules: Map<string, string>): Plugin {
  const partAt = (name: string): string =>
    `import((path => script ? new URL(path, script) : path)('./${FOLDER}/${name}'))`;
  return {
    name: 'from-modules',
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /./ }, ({ path }) => ({ path: basename(path), namespace: FOLDER }));
      onLoad({ filter: /./, namespace: FOLDER }, ({ path }) => ({
        contents: modules
          .get(path)
          ?.replace(/import\("\.\/(\w+\.js)"\)/g, (_, name) => partAt(name)),
      }));
    },
  };
}

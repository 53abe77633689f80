import { cp, mkdir, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join, relative, sep } from 'node:path';
import { type BuildOptions, build, type Plugin, transform } from 'esbuild';
import { type Zippable, zipSync } from 'fflate';
import packageJson from '../package.json' with { type: 'json' };
import { ENGINE_PARTS, PAGE_PARTS } from '../shared/capture.ts';
import { buildDiagrams } from './build-diagrams.ts';
import { buildElement } from './build-element.ts';
import { GRAPHVIZ_NOTICE, licencesOf } from './licences.ts';
import { manifestFor, TARGETS } from './manifests.ts';

const FONTS = ['Arimo', 'Cousine'];

/** jsPDF can fetch a viewer from a CDN. We never ask it to, and stores refuse the mere address. */
const withoutRemoteViewer: Plugin = {
  name: 'without-remote-viewer',
  setup: ({ onLoad }) =>
    onLoad({ filter: /jspdf\.es\.min\.js$/ }, async ({ path }) => ({
      contents: (await readFile(path, 'utf8')).replace(/https:\/\/cdnjs\.[^"]+/, ''),
    })),
};

/** For a stylesheet that a script puts into a shadow root. */
const cssAsText: Plugin = {
  name: 'css-as-text',
  setup: ({ onLoad }) =>
    onLoad({ filter: /\.css$/ }, async ({ path }) => {
      const { code } = await transform(await readFile(path), { loader: 'css', minify: true });
      return { contents: code, loader: 'text' };
    }),
};

const BROWSER_BUNDLE: BuildOptions = {
  bundle: true,
  minify: true,
  format: 'iife',
  target: ['chrome123', 'firefox140'],
  // jsPDF asks for these only in features that we do not use.
  external: ['html2canvas', 'canvg', 'dompurify'],
  loader: { '.ttf': 'base64' },
  plugins: [withoutRemoteViewer],
  legalComments: 'external',
  logLevel: 'warning',
};

/** The extension's pages, by name and title. Each is one script on an empty body. */
const PAGES = {
  popup: 'Chartferry',
  options: 'Chartferry options',
  clipboard: 'Chartferry',
  offscreen: 'Chartferry',
  report: 'Chartferry report',
  links: 'Linked charts',
};

function pageHtml(name: string, title: string): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<link rel="icon" href="icons/32.png">
<link rel="stylesheet" href="styles.css">
<script defer src="${name}.js"></script>
<body class="${name}"></body>
</html>
`;
}

async function zipOf(folder: string): Promise<Uint8Array> {
  const files: Zippable = {};
  for (const entry of await readdir(folder, { recursive: true, withFileTypes: true })) {
    const path = join(entry.parentPath, entry.name);
    if (entry.isFile()) files[relative(folder, path).replaceAll(sep, '/')] = await readFile(path);
  }
  return zipSync(files);
}

async function buildExtension(): Promise<void> {
  const outdir = 'dist/chrome';
  const pages = Object.keys(PAGES).map((name) => [name, `./extension/ui/${name}/main`]);
  const scripts = ['background', 'content', 'page'].map((name) => [
    name,
    `./extension/${name}/main`,
  ]);
  const parts = ENGINE_PARTS.map((name) => [
    name,
    PAGE_PARTS.includes(name)
      ? `./extension/page/${name}/main`
      : `./extension/capture/parts/${name}`,
  ]);
  const entryPoints = {
    ...Object.fromEntries([...pages, ...scripts, ...parts]),
    'unseen-main': './extension/page/unseen/main',
    'unseen-isolated': './extension/content/unseen',
  };
  await build({ ...BROWSER_BUNDLE, outdir, entryPoints, plugins: [cssAsText] });
  await build({ ...BROWSER_BUNDLE, outdir, entryPoints: ['extension/ui/styles.css'] });
  await build({
    ...BROWSER_BUNDLE,
    outdir,
    format: 'esm',
    entryPoints: { pdf: 'extension/report/pdf.ts', deck: 'extension/report/deck/deck.ts' },
  });
  for (const folder of ['icons', '_locales'])
    await cp(`extension/${folder}`, `${outdir}/${folder}`, { recursive: true });
  for (const [name, title] of Object.entries(PAGES))
    await writeFile(`${outdir}/${name}.html`, pageHtml(name, title));

  await cp(outdir, 'dist/firefox', { recursive: true });
  for (const target of TARGETS) {
    await writeFile(`dist/${target}/manifest.json`, JSON.stringify(manifestFor(target), null, 2));
    await writeFile(`dist/chartferry-${target}.zip`, await zipOf(`dist/${target}`));
  }
}

async function buildHeadlessBundles(): Promise<void> {
  const entryPoints = {
    engine: 'extension/capture/headless.ts',
    report: 'extension/report/main.ts',
  };
  await build({ ...BROWSER_BUNDLE, outdir: 'dist/headless', entryPoints });
}

async function buildWebFiles(): Promise<void> {
  await build({
    ...BROWSER_BUNDLE,
    outdir: 'dist/web',
    entryNames: '[name]',
    entryPoints: [
      'sample/sample.ts',
      'sample/sample.html',
      'browser/sign-in.ts',
      'browser/forms.ts',
      'browser/editor/editor.tsx',
      'styles.css',
      '../../shared/icon.svg',
    ].map((path) => `server/web/${path}`),
    loader: { '.html': 'copy', '.svg': 'copy' },
  });
}

async function buildLiveChart(): Promise<void> {
  const metafile = await buildElement({ ...BROWSER_BUNDLE, plugins: [cssAsText] });
  await writeFile('dist/element/THIRD-PARTY-LICENSES.txt', await licencesOf(metafile));
}

async function buildCommand(): Promise<void> {
  const { metafile } = await build({
    entryPoints: { chartferry: 'server/cli/main.ts', 'render-worker': 'server/figures/worker.ts' },
    outdir: 'dist',
    bundle: true,
    splitting: true,
    platform: 'node',
    format: 'esm',
    target: 'node20',
    // What is not a dependency is bundled. That way Chart.js and its plugins are one copy.
    external: Object.keys({ ...packageJson.dependencies, ...packageJson.peerDependencies }),
    mainFields: ['module', 'main'],
    metafile: true,
  });
  const notices = `${await licencesOf(metafile)}\n${GRAPHVIZ_NOTICE}`;
  await writeFile('dist/THIRD-PARTY-LICENSES.txt', notices);
}

async function copyFonts(): Promise<void> {
  for (const family of FONTS) {
    const folder = `node_modules/@expo-google-fonts/${family.toLowerCase()}`;
    for (const [weight, name] of Object.entries({ 400: '400Regular', 700: '700Bold' }))
      await cp(`${folder}/${name}/${family}_${name}.ttf`, `dist/fonts/${family}-${weight}.ttf`);
    await cp(`${folder}/LICENSE_FONT`, `dist/fonts/${family}-LICENSE`);
  }
}

await rm('dist', { recursive: true, force: true });
await mkdir('dist');
await Promise.all([
  buildExtension(),
  buildHeadlessBundles(),
  buildWebFiles(),
  buildLiveChart(),
  buildDiagrams(BROWSER_BUNDLE),
  buildCommand(),
  copyFonts(),
]).catch((cause) => {
  // esbuild has shown its own errors already, each at its line.
  if (!cause.errors) throw cause;
  process.exit(1);
});
console.error('Built dist/chrome, dist/firefox, their ZIPs and dist/chartferry.js');

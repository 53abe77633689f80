/** Development packages that `npm start` leaves out. `test/unit/packages.test.ts` holds the build to that. */
export const TEST_ONLY = `
  @biomejs/biome typescript vitest addons-linter ajv axe-core fast-check tar
  apexcharts echarts highcharts plotly.js-basic-dist-min uplot vega-embed recharts
  react react-dom react-chartjs-2 vue vue-chartjs @fontsource/pacifico html2canvas
  confluence.js quickchart-js express express-pouchdb pouchdb-adapter-memory pouchdb-core
  mailparser smtp-server selfsigned ws pngjs read-excel-file zxing-wasm
`
  .trim()
  .split(/\s+/);

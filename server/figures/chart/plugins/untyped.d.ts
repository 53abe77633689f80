declare module '@energiency/chartjs-plugin-piechart-outlabels' {
  const plugin: import('chart.js').Plugin & {
    afterDatasetUpdate(chart: object, args: object, options: object): void;
  };
  export default plugin;
}

declare module 'hw-chartjs-plugin-colorschemes/src/colorschemes/index.js' {
  const schemes: Record<string, Record<string, string[]>>;
  export default schemes;
}

declare module 'moment/min/locales.js';

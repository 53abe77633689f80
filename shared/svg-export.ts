/** The capture engine's offer to a page of our own that holds one SVG and nothing else. */
export interface SvgExportApi {
  /** A file with real text, and with no script, stylesheet or HTML, and nothing to load. */
  exportSvg(background: string, title: string): Promise<ExportedSvg>;
}

export interface ExportedSvg {
  markup: string;
  /** Whether it proved to look like the page. */
  isFaithful: boolean;
}

import type { Config } from '../../../shared/chart-config.ts';

const GOOGLE_SHEETS = 'https://docs.google.com/spreadsheets/d/';

export const HOW_TO_ALLOW =
  'Allow its origin in the bridge\'s settings or in CHARTFERRY_REFRESH_ORIGINS, and use a key with the scope "links"';

/** The addresses of what a config takes from elsewhere. */
export function namedFiles(config: Config): { image?: string; sheet?: string } {
  const { backgroundImageUrl: image, googleSheets } = config.options?.plugins ?? {};
  return {
    ...(/^https?:/i.test(image) && { image: String(image) }),
    ...(googleSheets && { sheet: addressOfCsv(googleSheets) }),
  };
}

/** Google's own export would redirect to a host that differs each time, and its query service does not. */
function addressOfCsv({ sheetUrl, docId, sheet }: Config): string {
  const given = String(sheetUrl ?? GOOGLE_SHEETS + encodeURIComponent(docId));
  const [document = given] = given.match(/^[^?#]*?\/spreadsheets\/d\/[\w-]+/) ?? [];
  const [, gid] = given.match(/[?#&]gid=(\d+)/) ?? [];
  const isNamed = !sheetUrl && sheet !== undefined && String(sheet) !== '0';
  const query = { tqx: 'out:csv', headers: '1', ...(gid && { gid }), ...(isNamed && { sheet }) };
  return `${document}/gviz/tq?${new URLSearchParams(query)}`;
}

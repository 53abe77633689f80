import { fetchAsDataUrl, fetchText } from './resources.ts';

export interface Fonts {
  /** `@font-face` rules with their files inside. */
  css: string;
  /** Web fonts in use whose files cannot be had. */
  missing: Set<string>;
  /** Whether an element's text is in one of those. */
  lacks(element: Element): boolean;
}

interface FaceRule {
  family: string;
  descriptors: string;
  ranges: string;
  urls: string[];
}

function familiesOf(fontFamily: string): string[] {
  return fontFamily.split(',').map((name) =>
    name
      .trim()
      .replace(/^["']|["']$/g, '')
      .toLowerCase(),
  );
}

/** An SVG drawn as an image can load nothing, so the web fonts of `elements` must go inside it. */
export function embedFonts(elements: Element[]): Promise<Fonts> {
  const styles = document.fonts.size > 0 ? elements.flatMap(textStylesOf) : [];
  const text = [
    ...elements.map((element) => element.textContent),
    ...styles.map(({ content }) => content),
  ];
  return embedFamilies(
    styles.map(({ fontFamily }) => fontFamily),
    text.join(''),
  );
}

/** Takes `font-family` values, and the text that is set in them. */
export async function embedFamilies(fontFamilies: string[], text: string): Promise<Fonts> {
  const loaded = new Set<string>();
  document.fonts.forEach((face) => {
    if (face.status === 'loaded') loaded.add(familiesOf(face.family)[0] ?? '');
  });
  const missing = new Set<string>();
  const lacks = (element: Element): boolean =>
    missing.size > 0 &&
    familiesOf(getComputedStyle(element).fontFamily).some((name) => missing.has(name));
  const used = new Set(
    [...new Set(fontFamilies)].flatMap(familiesOf).filter((name) => loaded.has(name)),
  );
  if (used.size === 0) return { css: '', missing, lacks };

  const codePoints = [...new Set(text)].map((character) => character.codePointAt(0) ?? 0);
  const rules = (await Promise.all([...document.styleSheets].map(readSheet))).flat();
  const wanted = rules.filter((rule) => used.has(rule.family) && covers(rule.ranges, codePoints));
  const embedded = await Promise.all(wanted.map(embed));
  for (const family of used) {
    const isDeclared = rules.some((rule) => rule.family === family);
    const hasFailed =
      wanted.some((rule) => rule.family === family) &&
      !wanted.some((rule, index) => rule.family === family && embedded[index]);
    if (!isDeclared || hasFailed) missing.add(family);
  }
  return { css: embedded.join(''), missing, lacks };
}

/** Icon fonts draw through pseudo-elements. */
function textStylesOf(element: Element): CSSStyleDeclaration[] {
  const hasText = [...element.childNodes].some((node) => node instanceof Text && node.data.trim());
  const pseudos =
    element instanceof HTMLElement
      ? ['::before', '::after'].map((pseudo) => getComputedStyle(element, pseudo))
      : [];
  return [
    ...(hasText ? [getComputedStyle(element)] : []),
    ...pseudos.filter(({ content }) => /^".+"/.test(content)),
  ];
}

async function readSheet(sheet: CSSStyleSheet): Promise<FaceRule[]> {
  let rules: CSSRuleList;
  try {
    rules = sheet.cssRules;
  } catch {
    // A sheet from another origin hides its rules, but font services let anyone fetch it.
    return sheet.href ? parseFaces(await fetchText(sheet.href), sheet.href) : [];
  }
  const read = async (rule: CSSRule): Promise<FaceRule[]> => {
    if (rule instanceof CSSImportRule) return rule.styleSheet ? readSheet(rule.styleSheet) : [];
    if (rule instanceof CSSFontFaceRule)
      return parseFaces(rule.cssText, sheet.href ?? document.baseURI);
    return (
      await Promise.all([...(rule as CSSGroupingRule).cssRules].filter(mayHoldFaces).map(read))
    ).flat();
  };
  return (await Promise.all([...rules].filter(mayHoldFaces).map(read))).flat();
}

function mayHoldFaces(rule: CSSRule): boolean {
  if (rule instanceof CSSStyleRule) return false;
  return (
    rule instanceof CSSImportRule ||
    rule instanceof CSSFontFaceRule ||
    rule instanceof CSSGroupingRule
  );
}

function parseFaces(css: string, base: string): FaceRule[] {
  return [...css.matchAll(/@font-face\s*\{([^}]*)\}/g)].map(([, body = '']) => {
    const read = (name: string): string =>
      body.match(new RegExp(`(?:^|[;\\s])${name}\\s*:([^;]*)`))?.[1]?.trim() ?? '';
    const descriptors = [
      'font-family',
      'font-weight',
      'font-style',
      'font-stretch',
      'unicode-range',
    ].filter(read);
    const sources = [...body.matchAll(/url\(\s*["']?([^"')]+)/g)].map(([, url = '']) => url);
    return {
      family: familiesOf(read('font-family'))[0] ?? '',
      descriptors: descriptors.map((name) => `${name}:${read(name)}`).join(';'),
      ranges: read('unicode-range'),
      urls: sources
        .filter((url) => URL.canParse(url, base) && !/\.(eot|svg)\b/.test(url))
        .map((url) => new URL(url, base).href),
    };
  });
}

function covers(ranges: string, codePoints: number[]): boolean {
  if (!ranges) return true;
  return ranges.split(',').some((range) => {
    const [from = '', to = from] = range.trim().slice('U+'.length).split('-');
    const [first, last] = [
      Number.parseInt(from.replaceAll('?', '0'), 16),
      Number.parseInt(to.replaceAll('?', 'f'), 16),
    ];
    return codePoints.some((point) => point >= first && point <= last);
  });
}

async function embed({ descriptors, urls }: FaceRule): Promise<string> {
  for (const url of urls) {
    const file = await fetchAsDataUrl(url);
    if (file) return `@font-face{${descriptors};src:url("${file}")}`;
  }
  return '';
}

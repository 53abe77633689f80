import { type ChartSummary, isCard } from './capture.ts';

/** Leaves room for a counter and an extension within every file system's 255 bytes. */
const MAX_STEM_BYTES = 150;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|clock\$|com[\d¹²³]|lpt[\d¹²³])(?= *(\.|$))/i;

/** A title as a file name without extension, valid on Windows, macOS and Linux, in any script. */
export function fileStem(title: string): string {
  const legal = title
    .normalize('NFC')
    .replace(/[\p{Cf}\p{Cs}\p{Noncharacter_Code_Point}]/gu, '')
    .replace(/[\p{Cc}<>:"/\\|?*~\s]+/gu, ' ');
  const stem = trimEdges(cutToBytes(trimEdges(legal), MAX_STEM_BYTES));
  return stem.replace(WINDOWS_DEVICE, '$1_') || 'chart';
}

/** Returns a function that never gives the same stem twice, even where case is ignored. */
export function createStemNamer(): (title: string) => string {
  const taken = new Set<string>();
  return (title) => {
    const stem = fileStem(title);
    let candidate = stem;
    for (let copy = 2; taken.has(candidate.toUpperCase()); copy++) candidate = `${stem} (${copy})`;
    taken.add(candidate.toUpperCase());
    return candidate;
  };
}

/** A stem for each of a page's items. Charts choose first, so theirs are the same with and without cards. */
export function withStems<Item extends Pick<ChartSummary, 'title' | 'library'>>(
  items: Item[],
): (Item & { stem: string })[] {
  const stemFor = createStemNamer();
  const inTurn = items.toSorted((a, b) => Number(isCard(a)) - Number(isCard(b)));
  const stems = new Map(inTurn.map((item) => [item, stemFor(item.title)]));
  return items.map((item) => ({ ...item, stem: stems.get(item) as string }));
}

/** A stem that none of these has. */
export function stemBeside(others: { stem: string }[], title: string): string {
  const stemFor = createStemNamer();
  for (const { stem } of others) stemFor(stem);
  return stemFor(title);
}

export function withExtension(stem: string, format: string): string {
  return `${stem}.${format === 'jpeg' ? 'jpg' : format}`;
}

function trimEdges(name: string): string {
  // A shell's tools would take two dashes for an option.
  return name.replace(/^([. ]|-{2,})+|[. ]+$/g, '');
}

function cutToBytes(text: string, limit: number): string {
  const { read } = new TextEncoder().encodeInto(text, new Uint8Array(limit));
  return text.slice(0, read);
}

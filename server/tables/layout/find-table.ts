import { Failure } from '../../../shared/errors.ts';
import { isSameName } from '../columns/column.ts';
import { isFilled, NoRows, type Row, type Sheet } from '../formats/sheet.ts';
import type { Intent } from '../intent.ts';
import { quoted, type Remark } from '../remarks.ts';
import { blocksOf } from './blocks.ts';
import { bodyOf } from './body.ts';
import { isNumeric } from './cell-types.ts';
import { type Header, headerOf } from './header.ts';
import { namesTotal } from './total-names.ts';

/** Facts above a table are a small table themselves. This much smaller, it is taken for such. */
const PREAMBLE_SHARE = 0.2;
/** A table without numbers can be counted, but a cover's list of contents is no such table. */
const LONG_LIST = 20;
const COVER =
  /^(index|(table of )?contents|toc|read ?me|about|notes|metadata|cover|structure|legend|info(rmation)?|definitions|inhalt|sommaire|índice)( ?sheet)?$/i;
const PIVOT_CORNER = /^(row labels|zeilenbeschriftungen|étiquettes de lignes|etiquetas de fila)\n/i;

export interface FoundTable {
  header: Header;
  rows: Row[];
  delimiter?: string;
}

/** Blocks with the same header are one table. */
interface Candidate {
  header: Header;
  blocks: { block: Sheet; header: Header }[];
  rowCount: number;
  sheet: Sheet;
}

/** The first real table in the file that has the `wanted` columns, or the one that the intent says. */
export async function findTable(
  sheets: AsyncIterable<Sheet>,
  intent: Intent,
  wanted: string[],
  remarks: Remark[],
): Promise<FoundTable> {
  const hasWanted = ({ header }: Candidate): boolean =>
    wanted.every((name) => header.names.some((own) => isSameName(own, name)));
  const all: Candidate[] = [];
  const choices: Candidate[] = [];
  for await (const sheet of sheets) {
    const candidates = candidatesIn(sheet, intent, wanted);
    all.push(...candidates);
    const choice = intent.table
      ? candidates[intent.table - 1]
      : bestOf(candidates.some(hasWanted) ? candidates.filter(hasWanted) : candidates);
    if (choice) choices.push(choice);
    if (choice && isSolid(choice) && hasWanted(choice) && !isCover(choice)) break;
  }
  const solid = choices.filter((each) => isSolid(each) && hasWanted(each));
  const chosen =
    solid.find((each) => !isCover(each)) ??
    solid[0] ??
    (wanted.length > 0 ? choices.find(hasWanted) : undefined) ??
    bestOf(choices);
  if (all.length === 0) throw new NoRows();
  if (!chosen)
    throw new Failure(
      'BAD_TABLE',
      `There is no table ${intent.table}. The file has ${all.length}.`,
    );
  if (!intent.table) remarks.push(...remarksOn(chosen, all));
  return { ...rowsOf(chosen, remarks), delimiter: chosen.sheet.delimiter };
}

function candidatesIn(sheet: Sheet, intent: Intent, wanted: string[]): Candidate[] {
  const candidates: Candidate[] = [];
  for (const block of blocksOf(sheet)) {
    const header = headerOf(block, intent, wanted);
    const rowCount = block.rows.length - header.height;
    if (rowCount <= 0) continue;
    const begun = candidates.findLast((each) => goesOn(each, header));
    const candidate = begun ?? { header, blocks: [], rowCount: 0, sheet };
    if (!begun) candidates.push(candidate);
    candidate.blocks.push({ block, header });
    candidate.rowCount += rowCount;
  }
  return candidates;
}

const endsInTotal = ({ blocks }: Candidate): boolean =>
  namesTotal(String(blocks.at(-1)?.block.rows.at(-1)?.find(isFilled)));

/** A total closes a table, unless it is that of a section with a title. Pivots all have one header. */
function goesOn(candidate: Candidate, next: Header): boolean {
  const { header } = candidate;
  const keyOf = ({ names }: Header): string => names.filter(Boolean).join('\n');
  const areSections = header.title && next.title && header.title !== next.title;
  return (
    next.levels > 0 &&
    keyOf(next) === keyOf(header) &&
    !PIVOT_CORNER.test(keyOf(header)) &&
    Boolean(areSections || !endsInTotal(candidate))
  );
}

const hasNumbers = ({ header }: Candidate): boolean => header.types.some(isNumeric);
const sizeOf = ({ header, rowCount }: Candidate): number =>
  rowCount * header.types.filter(Boolean).length;

function isSolid(candidate: Candidate): boolean {
  const { header, rowCount } = candidate;
  const totals = Number(endsInTotal(candidate));
  return (
    rowCount >= LONG_LIST || (rowCount - totals > 1 && header.levels > 0 && hasNumbers(candidate))
  );
}

/** A summary with numbers is the best table there is, and one without lists the other sheets. */
function isCover(candidate: Candidate): boolean {
  const { name = '' } = candidate.sheet;
  return COVER.test(name) || (/^summary$/i.test(name) && !hasNumbers(candidate));
}

function bestOf(candidates: Candidate[]): Candidate | undefined {
  const least = PREAMBLE_SHARE * Math.max(...candidates.map(sizeOf));
  const large = candidates.filter(
    (candidate) =>
      sizeOf(candidate) >= least ||
      (candidate.rowCount >= LONG_LIST && hasNumbers(candidate) && candidate.header.levels > 0),
  );
  return (
    large.find(isSolid) ?? large.find(hasNumbers) ?? large.sort((a, b) => sizeOf(b) - sizeOf(a))[0]
  );
}

function remarksOn(chosen: Candidate, all: Candidate[]): Remark[] {
  const { sheet, header } = chosen;
  const { otherSheets = [] } = sheet;
  const beside = all.filter((candidate) => candidate.sheet === sheet);
  const others = beside.filter((candidate) => candidate !== chosen && isSolid(candidate));
  const described = others
    .slice(0, 3)
    .map(
      (other) => `${beside.indexOf(other) + 1} has ${quoted(other.header.names.filter(Boolean))}`,
    );
  const remarks = [
    otherSheets.length > 0 && {
      code: 'SHEET_CHOSEN',
      detail: `The sheet "${sheet.name}" is drawn. Give "sheet" for another: ${quoted(otherSheets, 6)}.`,
    },
    others.length > 0 && {
      code: 'OTHER_TABLES',
      detail: `There are ${beside.length} tables, and number ${beside.indexOf(chosen) + 1} is drawn. Give "table" for another: ${described.join('; ')}.`,
    },
    header.levels === 0 && {
      code: 'NO_HEADER',
      detail:
        'The first row looks like data, so it is drawn. If it is the header, give "header_rows" as 1.',
    },
  ];
  return remarks.filter((remark) => remark !== false);
}

/** Where the blocks each have a title of their own, that becomes a column. */
function rowsOf({ header, blocks }: Candidate, remarks: Remark[]): Omit<FoundTable, 'delimiter'> {
  const bodies = blocks.map((each) => bodyOf(each.block, each.header, remarks));
  const titles = blocks.map((each) => each.header.title);
  if (blocks.length === 1 || new Set(titles.filter(Boolean)).size < blocks.length)
    return { header, rows: bodies.length === 1 ? (bodies[0] as Row[]) : bodies.flat() };
  const width = header.names.length;
  return {
    header: { ...header, names: [...header.names, 'Section'], title: undefined },
    rows: bodies.flatMap((rows, at) =>
      rows.map((row) => Object.assign(row.slice(0, width), { [width]: titles[at] })),
    ),
  };
}

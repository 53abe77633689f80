import { type Code, huffman, reversed } from './huffman.ts';

const END_OF_BLOCK = 256;
const LITERAL_SYMBOLS = 286;
const DISTANCE_SYMBOLS = 30;
/** A distance's code is kept shorter than it may be, so that with its extra bits it fits one `put`. */
const MAX_BITS = { literal: 15, distance: 11 };
const HEADER_BYTES = 200;
/** The values of a token's lowest nine bits: the 256 bytes, then the lengths from 3 to 258. */
const HEADS = 512;

/** The symbol for a length above 3, and how many extra bits follow it (RFC 1951, 3.2.5). */
const lengthExtra = (above3: number): number =>
  above3 === 255 ? 0 : Math.max(0, 29 - Math.clz32(above3));
const lengthSymbol = (above3: number): number =>
  above3 === 255 ? 285 : 257 + 4 * lengthExtra(above3) + (above3 >> lengthExtra(above3));
const symbolOfHead = (head: number): number => (head < 256 ? head : lengthSymbol(head - 256));

/** A literal's token is its byte. A match's holds its head, its distance's symbol plus 1, and the extra bits. */
export function matchToken(distance: number, length: number): number {
  const above1 = distance - 1;
  const extra = 30 - Math.clz32(above1 | 2);
  const symbol = 2 * extra + (above1 >> extra);
  return (length + 253) | ((symbol + 1) << 9) | ((above1 & ((1 << extra) - 1)) << 14);
}

let kept = new DataView(new ArrayBuffer(0));

/** Bits, written from the lowest. */
class Output {
  bytes = 0;
  pending = 0;
  pendingBits = 0;
  readonly view = kept;

  /** At most 24 bits. It always stores four bytes, which is faster than asking how many are full. */
  put(value: number, bits: number): void {
    const pending = this.pending | (value << this.pendingBits);
    const filled = this.pendingBits + bits;
    this.view.setInt32(this.bytes, pending, true);
    this.bytes += filled >> 3;
    this.pending = pending >> (filled & 24);
    this.pendingBits = filled & 7;
  }
}

/** One block with Huffman codes of its own. It ends on a whole byte, so that blocks can be joined. */
export function writeBlock(tokens: Int32Array, isLast: boolean): Uint8Array {
  const room = 6 * tokens.length + HEADER_BYTES;
  if (kept.byteLength < room) kept = new DataView(new ArrayBuffer(2 * room));
  const output = new Output();
  const [literals, distances] = codesFor(tokens);

  // Code lengths are written plainly, in four bits each.
  output.put(0b100 | Number(isLast), 3);
  output.put(LITERAL_SYMBOLS - 257, 5);
  output.put(DISTANCE_SYMBOLS - 1, 5);
  output.put(19 - 4, 4);
  for (let symbol = 0; symbol < 19; symbol++) output.put(symbol < 3 ? 0 : 4, 3);
  for (const { bits } of [literals, distances])
    for (const length of bits) output.put(reversed(length, 4), 4);

  writeTokens(output, tokens, headTable(literals), distanceTable(distances));
  output.put(literals.codes[END_OF_BLOCK] as number, literals.bits[END_OF_BLOCK] as number);
  // An empty stored block fills the last byte.
  if (!isLast) output.put(0, 3);
  output.put(0, -output.pendingBits & 7);
  if (!isLast) for (const half of [0, 0xffff]) output.put(half, 16);
  return new Uint8Array(kept.buffer.slice(0, output.bytes));
}

const headCounts = new Int32Array(HEADS);
const distanceCounts = new Int32Array(32);

function countTokens(tokens: Int32Array): void {
  headCounts.fill(0);
  distanceCounts.fill(0);
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at] as number;
    (headCounts[token & 511] as number)++;
    (distanceCounts[(token >> 9) & 31] as number)++;
  }
}

function codesFor(tokens: Int32Array): [Code, Code] {
  countTokens(tokens);
  const literals = new Int32Array(LITERAL_SYMBOLS);
  for (let head = 0; head < HEADS; head++)
    (literals[symbolOfHead(head)] as number) += headCounts[head] as number;
  literals[END_OF_BLOCK] = 1;
  const distances = distanceCounts.subarray(1, 1 + DISTANCE_SYMBOLS);
  // A code needs two symbols to be complete.
  for (const symbol of [0, 1]) distances[symbol] ||= 1;
  return [huffman(literals, MAX_BITS.literal), huffman(distances, MAX_BITS.distance)];
}

/** For each head: its code and extra bits, times 32, plus how many bits they are. */
function headTable({ codes, bits }: Code): Int32Array {
  const table = new Int32Array(HEADS);
  for (let head = 0; head < HEADS; head++) {
    const symbol = symbolOfHead(head);
    const extra = head < 256 ? 0 : lengthExtra(head - 256);
    const length = bits[symbol] as number;
    const value = (codes[symbol] as number) | ((head & ((1 << extra) - 1)) << length);
    table[head] = (value << 5) | (length + extra);
  }
  return table;
}

/** For each symbol plus 1: its code, its code's length, and that with the extra bits. A literal's is empty. */
function distanceTable({ codes, bits }: Code): Int32Array {
  const table = new Int32Array(32);
  for (let symbol = 0; symbol < DISTANCE_SYMBOLS; symbol++) {
    const length = bits[symbol] as number;
    const extra = Math.max(0, (symbol >> 1) - 1);
    table[symbol + 1] = ((codes[symbol] as number) << 10) | (length << 5) | (length + extra);
  }
  return table;
}

function writeTokens(
  output: Output,
  tokens: Int32Array,
  heads: Int32Array,
  distances: Int32Array,
): void {
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at] as number;
    const head = heads[token & 511] as number;
    const distance = distances[(token >> 9) & 31] as number;
    output.put(head >> 5, head & 31);
    output.put((distance >> 10) | ((token >> 14) << ((distance >> 5) & 31)), distance & 31);
  }
}

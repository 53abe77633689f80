const END_OF_BLOCK = 256;
const LITERAL_SYMBOLS = 286;
const DISTANCE_SYMBOLS = 30;
const MAX_CODE_BITS = 15;

/** The symbol for a length above 3, and how many extra bits follow it (RFC 1951, 3.2.5). */
const lengthExtra = (above3: number): number =>
  above3 === 255 ? 0 : Math.max(0, 29 - Math.clz32(above3));
const lengthSymbol = (above3: number): number =>
  above3 === 255 ? 285 : 257 + 4 * lengthExtra(above3) + (above3 >> lengthExtra(above3));
/** The same for a distance above 1. */
const distanceExtra = (above1: number): number => Math.max(0, 30 - Math.clz32(above1));
const distanceSymbol = (above1: number): number =>
  2 * distanceExtra(above1) + (above1 >> distanceExtra(above1));

/** Writes the tokens of `findMatches` as one block with Huffman codes of its own. */
export function writeDeflate(tokens: Uint32Array): Uint8Array {
  const [literalCounts, distanceCounts] = [
    new Int32Array(LITERAL_SYMBOLS),
    new Int32Array(DISTANCE_SYMBOLS),
  ];
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at] as number;
    (literalCounts[token < 512 ? token : lengthSymbol((token & 511) - 3)] as number)++;
    if (token >= 512) (distanceCounts[distanceSymbol((token >>> 9) - 1)] as number)++;
  }
  literalCounts[END_OF_BLOCK] = 1;
  // A code needs two symbols to be complete.
  for (const symbol of [0, 1]) distanceCounts[symbol] ||= 1;
  const [literals, distances] = [huffman(literalCounts), huffman(distanceCounts)];

  const output = new Uint8Array(6 * tokens.length + 200);
  let [written, pending, pendingBits] = [0, 0, 0];
  function put(value: number, bits: number): void {
    pending |= (value & ((1 << bits) - 1)) << pendingBits;
    for (pendingBits += bits; pendingBits >= 8; pendingBits -= 8) {
      output[written++] = pending;
      pending >>>= 8;
    }
  }
  const putSymbol = ({ codes, bits }: Code, symbol: number): void =>
    put(codes[symbol] as number, bits[symbol] as number);

  // The last block, with dynamic codes. Code lengths are written plainly, in four bits each.
  put(0b101, 3);
  put(LITERAL_SYMBOLS - 257, 5);
  put(DISTANCE_SYMBOLS - 1, 5);
  put(19 - 4, 4);
  for (let symbol = 0; symbol < 19; symbol++) put(symbol < 3 ? 0 : 4, 3);
  for (const bits of [...literals.bits, ...distances.bits]) put(reversed(bits, 4), 4);

  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at] as number;
    if (token < 512) {
      putSymbol(literals, token);
      continue;
    }
    const length = (token & 511) - 3;
    const distance = (token >>> 9) - 1;
    putSymbol(literals, lengthSymbol(length));
    put(length, lengthExtra(length));
    putSymbol(distances, distanceSymbol(distance));
    put(distance, distanceExtra(distance));
  }
  putSymbol(literals, END_OF_BLOCK);
  put(0, 7);
  return output.subarray(0, written);
}

interface Code {
  bits: Uint8Array;
  codes: Uint16Array;
}

function huffman(counts: Int32Array): Code {
  const bits = new Uint8Array(counts.length);
  const trees = [...counts.entries()]
    .filter(([, weight]) => weight > 0)
    .map(([symbol, weight]) => ({ weight, symbols: [symbol] }));
  trees.sort((a, b) => b.weight - a.weight);
  while (trees.length > 1) {
    const pair = trees.splice(-2);
    const joined = {
      weight: pair.reduce((sum, { weight }) => sum + weight, 0),
      symbols: pair.flatMap(({ symbols }) => symbols),
    };
    for (const symbol of joined.symbols) (bits[symbol] as number)++;
    trees.splice(trees.findLastIndex(({ weight }) => weight > joined.weight) + 1, 0, joined);
  }
  // Evening the counts out shortens the longest codes.
  if (Math.max(...bits) > MAX_CODE_BITS)
    return huffman(counts.map((count) => Math.ceil(count / 4)));

  const codes = new Uint16Array(counts.length);
  for (let length = 1, next = 0; length <= MAX_CODE_BITS; length++, next <<= 1) {
    for (let symbol = 0; symbol < bits.length; symbol++)
      if (bits[symbol] === length) codes[symbol] = reversed(next++, length);
  }
  return { bits, codes };
}

/** Huffman codes are written from their highest bit, all else from the lowest. */
function reversed(value: number, bits: number): number {
  let result = 0;
  for (let bit = 0; bit < bits; bit++) result = (result << 1) | ((value >> bit) & 1);
  return result;
}

export interface Code {
  bits: Uint8Array;
  /** Reversed, as deflate writes them from their highest bit and all else from the lowest. */
  codes: Uint16Array;
}

/** A canonical code for symbols that occur so often. At least two must occur. */
export function huffman(counts: Int32Array, maxBits: number): Code {
  let bits = codeLengths(counts);
  // Raising the lowest counts shortens the longest codes.
  for (let least = 4; Math.max(...bits) > maxBits; least *= 4)
    bits = codeLengths(counts.map((count) => count && Math.max(count, least)));

  const nextCode = new Uint16Array(maxBits + 1);
  for (const length of bits) (nextCode[length] as number)++;
  for (let length = 1, code = 0; length <= maxBits; length++) {
    const used = nextCode[length] as number;
    nextCode[length] = code;
    code = (code + used) << 1;
  }
  const codes = new Uint16Array(bits.length);
  for (let symbol = 0; symbol < bits.length; symbol++) {
    const length = bits[symbol] as number;
    codes[symbol] = reversed((nextCode[length] as number)++, length);
  }
  return { bits, codes };
}

/** Joined trees come out in order of weight, so two queues take the place of a heap. */
function codeLengths(counts: Int32Array): Uint8Array {
  const symbols: number[] = [];
  for (let symbol = 0; symbol < counts.length; symbol++) if (counts[symbol]) symbols.push(symbol);
  symbols.sort((a, b) => (counts[a] as number) - (counts[b] as number));
  const weights = symbols.map((symbol) => counts[symbol] as number);
  const leaves = symbols.length;
  const parents = new Array<number>(2 * leaves - 1).fill(0);
  for (let node = leaves, leaf = 0, tree = leaves; node < parents.length; node++) {
    let weight = 0;
    for (let child = 0; child < 2; child++) {
      const isLeaf =
        tree === node || (leaf < leaves && (weights[leaf] as number) <= (weights[tree] as number));
      const lightest = isLeaf ? leaf++ : tree++;
      weight += weights[lightest] as number;
      parents[lightest] = node;
    }
    weights.push(weight);
  }
  const depths = parents.map(() => 0);
  const bits = new Uint8Array(counts.length);
  for (let node = parents.length - 2; node >= 0; node--) {
    depths[node] = (depths[parents[node] as number] as number) + 1;
    if (node < leaves) bits[symbols[node] as number] = depths[node] as number;
  }
  return bits;
}

export function reversed(value: number, bits: number): number {
  let result = 0;
  for (let bit = 0; bit < bits; bit++) result = (result << 1) | ((value >> bit) & 1);
  return result;
}

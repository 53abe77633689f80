/**
 * Ids, sketchy lines and jitter then come out the same each time, so a link sees no change.
 * It runs in the page before any library, as some take hold of the generator when they load.
 */
export function removeChance(): void {
  // Park and Miller's generator.
  const modulus = 2 ** 31 - 1;
  let state = 20_240_229;
  Math.random = () => {
    state = (state * 48_271) % modulus;
    return state / modulus;
  };
  crypto.getRandomValues = (array) => {
    const { buffer, byteOffset, byteLength } = array as ArrayBufferView;
    const bytes = new Uint8Array(buffer, byteOffset, byteLength);
    bytes.set(bytes.map(() => Math.random() * 256));
    return array;
  };
}

/** A larger one is not worth keeping. */
const KEPT_LENGTH = 1 << 22;

/**
 * Hands out the same memory at each call, with whatever it held. Fresh arrays of this size
 * would have the garbage collector take a fifth of the time.
 */
export function scratch(): (length: number) => Int32Array {
  let kept = new Int32Array(0);
  return (length) => {
    if (length > KEPT_LENGTH) return new Int32Array(length);
    if (length > kept.length) kept = new Int32Array(Math.min(KEPT_LENGTH, 2 * length));
    return kept.subarray(0, length);
  };
}

export interface BuildOptions {
  signal?: AbortSignal;
  /** From 0 to 1. */
  onProgress?(done: number): void;
}

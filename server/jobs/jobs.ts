export type JobKind = 'publish' | 'refresh';

/** Does one attempt at the work that a row in the store describes. It must be safe to repeat. */
export type JobHandler = (id: string) => Promise<void>;

/** Runs work in the background. The store is the record of what is to be done; this only wakes it. */
export interface Jobs {
  /** Makes this process one that does such jobs. */
  handle(kind: JobKind, concurrency: number, handler: JobHandler): void;
  add(kind: JobKind, id: string, delayMs?: number): Promise<void>;
  /** Runs `work` while no other holder of `name` does. */
  exclusively<Result>(name: string, work: () => Promise<Result>): Promise<Result>;
  /** Lets the jobs in hand finish, and starts no more. */
  close(): Promise<void>;
}

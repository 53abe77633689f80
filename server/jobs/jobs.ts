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
  /** Wakes whoever waits for `topic`. */
  announce(topic: string): Promise<void>;
  /** Asks `isDone` now, and at each announcement. Resolves to whether it came true in time. */
  waitFor(topic: string, isDone: () => Promise<boolean>, limitMs: number): Promise<boolean>;
  /** Calls back when the database has been away, as a job may then not have been added. */
  afterOutage(recover: () => void): void;
  /** Lets the jobs in hand finish, and starts no more. */
  close(): Promise<void>;
}

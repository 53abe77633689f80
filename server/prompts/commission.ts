import { Failure } from '../../shared/errors.ts';

/** Something that a model is asked to write. */
export interface Commission<Result> {
  instructions: string;
  request: string;
  /** Throws an `Objection` to an answer that will not do. */
  accept(answer: string): Promise<Result>;
}

/** It is told to the model, which may then try once more. */
export class Objection extends Error {}

/** What goes wrong for the user's table or this machine is no fault of an answer. */
export function objectTo(cause: unknown): never {
  const isOurs =
    !(cause instanceof Failure) || ['AMBIGUOUS_TABLE', 'BUSY', 'INTERNAL'].includes(cause.code);
  throw isOurs ? cause : new Objection(cause.message);
}

/** The model has said that the request cannot be met, so it is not asked again. */
export class Unanswerable extends Failure {
  constructor(reason: string) {
    super('BAD_REQUEST', `The model finds no way to draw that: ${reason.slice(0, 300)}`);
  }
}

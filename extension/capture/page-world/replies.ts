// The shapes that a reply from the page's own world must have, as the page can forge one.
import type { Identity } from '../../../shared/page-world.ts';
import { either, listOf, number, oneOf, orNull, reader, shape, text } from './checks.ts';

export interface Envelope {
  id: number;
  reply: { value?: unknown; problem?: { detail: string } };
}

export const readEnvelope = reader<Envelope>(
  shape({
    id: number,
    reply: shape({ problem: either(oneOf(undefined), shape({ detail: text() })) }),
  }),
);

export const readIdentity = reader<Identity | null>(
  orNull(shape({ library: text(40), depth: oneOf(...Array(33).keys()), title: text() })),
);

export const readHold = reader<{ isRigid: boolean } | null>(
  orNull(shape({ isRigid: oneOf(true, false) })),
);

export const readTexts = reader<string[]>(listOf(text()));

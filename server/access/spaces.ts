// The rules for a key that is limited to some Confluence spaces.

/** Who asks for a publish or a link. */
export interface Caller {
  /** In words, for the record. */
  askedBy?: string;
  /** The Confluence spaces that the caller's key is limited to. None means every space. */
  spaces?: string[];
}

export function allowsSpace(limit: string[], space: string): boolean {
  return limit.length === 0 || limit.some((key) => key.toLowerCase() === space.toLowerCase());
}

/** Whether `outer` allows every space that `inner` does. */
export function isWithin(inner: string[], outer: string[]): boolean {
  return outer.length === 0 || (inner.length > 0 && inner.every((key) => allowsSpace(outer, key)));
}

/** A publish or a link is of the caller's spaces if its page is in one, or if it can reach no other. */
export function isVisible(
  space: string | null,
  ownLimit: string[],
  callerLimit: string[],
): boolean {
  return isWithin(ownLimit, callerLimit) || (space !== null && allowsSpace(callerLimit, space));
}

/** A limited key that takes up somebody else's publish or link brings its own limit to it. */
export function limitAfter(ownLimit: string[], callerLimit: string[]): string[] {
  return callerLimit.length > 0 ? callerLimit : ownLimit;
}

import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

// Node gives `gc` only to a context that is made after this flag is set.
setFlagsFromString('--expose-gc');

/** For buffers, which lie outside V8's heap: left to itself, it waits for 64 MB of them. */
export const collectGarbage: (options?: { type: 'minor' }) => void = runInNewContext('gc');

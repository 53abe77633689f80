import { answer, type Call } from '../../shared/rpc.ts';
import { createEngine } from './engine.ts';

// The entry point that the command line injects, in place of the extension's content script.
const { api } = createEngine();
Object.assign(globalThis, { chartferry: (call: Call) => answer(api, call) });

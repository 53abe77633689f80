/** A config is the user's own, in any shape that Chart.js takes. */
// biome-ignore lint/suspicious/noExplicitAny: its paths are only known at run time
export type Config = Record<string, any>;

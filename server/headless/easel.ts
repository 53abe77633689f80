import type { Page } from 'puppeteer-core';

/** A browser that reaches no network, for figures that only a browser can lay out. */
export interface Easel {
  /** Lends a blank page, for as long as the figure's kind allows. */
  withPage<Result>(work: (page: Page) => Promise<Result>): Promise<Result>;
}

export interface Easels {
  /** `overLimit` makes the error for work that takes longer. */
  within(seconds: number, overLimit: (how: string) => Error): Easel;
  close(): Promise<void>;
}

export function createEasels(_browserPath: string | undefined): Easels {
  return {
    within: () => ({ withPage: () => Promise.reject(new Error('To be written.')) }),
    close: async () => {},
  };
}

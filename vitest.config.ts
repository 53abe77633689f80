import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { PROJECTS } from './test/projects.ts';

const globsOf = ({ files }: { files: string[] }): string[] =>
  files.map((file) => `test/${file}.test.ts`);

export default defineConfig({
  test: {
    // More than one to a core gains nothing, and brings tests near their time limits.
    maxWorkers: Math.min(availableParallelism(), 4),
    projects: PROJECTS.map((project, at) => ({
      test: {
        name: project.name,
        include: globsOf(project),
        exclude: ['**/node_modules/**', ...PROJECTS.slice(0, at).flatMap(globsOf)],
        globalSetup: 'test/support/global-setup.ts',
        setupFiles: 'test/support/seed.ts',
        testTimeout: 60_000,
        hookTimeout: 60_000,
        expect: { poll: { timeout: 20_000, interval: 50 } },
      },
    })),
  },
});

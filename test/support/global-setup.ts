import { NEEDS, PROJECTS } from '../projects.ts';

/** Vitest calls this for each project that has a test to run. */
export async function setup(project) {
  for (const need of PROJECTS.find(({ name }) => name === project.name).needs) await NEEDS[need]();
}

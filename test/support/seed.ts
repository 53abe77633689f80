import fc from 'fast-check';

fc.configureGlobal({ seed: 7420, numRuns: 300 });

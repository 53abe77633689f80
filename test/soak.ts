import { runChaos } from './support/chaos.ts';
import { EDITIONS } from './support/confluence/simulator.ts';

// `npm run soak -- SEED` runs the fault test at full length.
const seed = Number(process.argv[2] ?? 7420);
for (const edition of EDITIONS) {
  const { faults, injected, accepted } = await runChaos({ publishes: 1000, edition, seed });
  console.log(
    `${edition}: ${accepted} accepted, ${faults.length} faults, under ${JSON.stringify(injected)}`,
  );
  for (const fault of faults) console.log(`  ${fault}`);
  if (faults.length > 0) process.exitCode = 1;
}

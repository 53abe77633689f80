import { parseArgs } from 'node:util';
import { NEEDS } from './projects.ts';
import { runChaos } from './support/chaos.ts';
import { EDITIONS } from './support/confluence/simulator.ts';
import { startPostgres } from './support/postgres.ts';

// `npm run soak -- [SEED] [--store sqlite|postgres] [--publishes N]` runs the fault test at full length.
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    store: { type: 'string', multiple: true, default: ['sqlite', 'postgres'] },
    publishes: { type: 'string', default: '10000' },
  },
});
const seed = Number(positionals[0] ?? 7420);
const publishes = Math.ceil(Number(values.publishes) / EDITIONS.length);

for (const store of values.store) {
  if (!['sqlite', 'postgres'].includes(store)) throw new Error(`There is no store "${store}".`);
  if (store === 'postgres') NEEDS.postgres();
  const postgres = store === 'postgres' ? await startPostgres() : undefined;
  for (const edition of EDITIONS) {
    const started = performance.now();
    const { faults, injected, accepted } = await runChaos({ publishes, edition, seed, postgres });
    const seconds = Math.round((performance.now() - started) / 1000);
    console.log(
      `${store}, ${edition}: ${accepted} accepted in ${seconds} s, ${faults.length} faults, under ${JSON.stringify(injected)}`,
    );
    for (const fault of faults) console.log(`  ${fault}`);
    if (faults.length > 0) process.exitCode = 1;
  }
  await postgres?.close();
}

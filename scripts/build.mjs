// Bundles each entry point into dist/. One file per thread starts much faster than hundreds of modules.
import { spawnSync } from 'node:child_process';
import { build } from 'esbuild';

const WARM_UP_TIMEOUT_MS = 5000;
const common = { outdir: 'dist', bundle: true, platform: 'node', target: 'node20', logLevel: 'warning' };

await Promise.all([
  build({ ...common, entryPoints: ['kernel/cli.ts', 'kernel/worker-loader.ts'], external: ['zeromq'] }),
  // The engine loads its heavy packages on first use, so they stay outside.
  build({ ...common, entryPoints: { worker: 'kernel/worker.ts', index: 'src/index.ts' }, packages: 'external' }),
]);

// The first successful run writes V8's code cache, and a typical program makes the most useful one.
// If this run fails, a later one writes it.
spawnSync(process.execPath, ['dist/cli.js', 'run', 'scripts/warm-up.m'], {
  stdio: 'ignore',
  timeout: WARM_UP_TIMEOUT_MS,
  killSignal: 'SIGKILL',
});

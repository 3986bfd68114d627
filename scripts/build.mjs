// Bundles each entry point into dist/. One file per thread starts much faster than hundreds of modules.
import { build } from 'esbuild';

await build({
  entryPoints: { cli: 'kernel/cli.ts', worker: 'kernel/worker.ts', index: 'src/index.ts' },
  outdir: 'dist',
  bundle: true,
  packages: 'external',
  platform: 'node',
  target: 'node20',
  logLevel: 'warning',
});

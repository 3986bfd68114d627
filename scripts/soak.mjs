// Runs test/sturdiness/soak.ts, which describes the options. Node 20 cannot run TypeScript, so it is bundled first.
import path from 'node:path';
import { root, runNode, setUp } from './project.mjs';

setUp();
const { build } = await import('esbuild');
// The bundle lies as deep as its source, so that its paths to dist/ still hold.
const outfile = path.join(root, 'test-results/bundles/soak.js');
const entryPoints = [path.join(root, 'test/sturdiness/soak.ts')];
await build({ entryPoints, outfile, bundle: true, platform: 'node', packages: 'external', external: ['../../dist'] });
runNode([outfile, ...process.argv.slice(2)]);

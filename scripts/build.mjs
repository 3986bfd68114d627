// Bundles each entry point into dist/. One file per thread starts much faster than hundreds of modules.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';

const WARM_UP_TIMEOUT_MS = 5000;
const common = { outdir: 'dist', bundle: true, platform: 'node', target: 'node20', logLevel: 'warning' };
// The engine loads its heavy packages on first use, so they stay outside.
const engine = { ...common, external: ['@dagrejs/dagre', 'decimal.js', 'fast-xml-parser'] };

/** See src/library/member-index.ts. */
async function memberIndex() {
  const { outputFiles } = await build({ ...engine, entryPoints: ['src/library/index.ts'], write: false });
  const library = {};
  new Function('module', 'require', outputFiles[0].text)(library, createRequire(import.meta.url));
  return library.exports.libraryDeclarations.memberIndex.toString();
}

/** esbuild leaves regular expressions as they are. A file that is all ASCII loads several times as fast. */
function escapeToAscii(file) {
  const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace(/[\u0080-\uffff]/g, escape));
}

const define = { BUILT_MEMBER_INDEX: JSON.stringify(await memberIndex()) };
await Promise.all([
  build({ ...common, entryPoints: ['kernel/cli.ts', 'kernel/worker-loader.ts'], external: ['zeromq'] }),
  build({ ...engine, entryPoints: { worker: 'kernel/worker.ts', index: 'src/index.ts' }, define }),
]);
escapeToAscii('dist/worker.js');

// The first successful run writes V8's code cache, and a typical program makes the most useful one.
// If this run fails, a later one writes it.
spawnSync(process.execPath, ['dist/cli.js', 'run', 'scripts/warm-up.m'], {
  stdio: 'ignore',
  timeout: WARM_UP_TIMEOUT_MS,
  killSignal: 'SIGKILL',
});

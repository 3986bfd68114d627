// Writes docs/library.md.
import { writeFileSync } from 'node:fs';
import { build } from 'esbuild';

const { outputFiles } = await build({
  entryPoints: ['scripts/library-reference.ts'],
  bundle: true,
  format: 'esm',
  packages: 'external',
  write: false,
});
const { libraryReference } = await import(
  `data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString('base64')}`
);
writeFileSync('docs/library.md', libraryReference());

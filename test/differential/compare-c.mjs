// Runs generated C programs here and under clang, and compares what they print.
// Usage: node test/differential/compare-c.mjs [COUNT] [FIRST_SEED]
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { generateProgram, PRELUDE } from './c-programs.mjs';

const BATCH = 50;
const [count = 2000, firstSeed = 1] = process.argv.slice(2).map(Number);
const folder = mkdtempSync(join(tmpdir(), 'objc-kernel-c-'));
const output = (command, args) =>
  execFileSync(command, args, { encoding: 'utf8', maxBuffer: 2 ** 28, stdio: ['ignore', 'pipe', 'pipe'] });

let failed = 0;
for (let start = firstSeed; start < firstSeed + count; start += BATCH) {
  const seeds = Array.from({ length: Math.min(BATCH, firstSeed + count - start) }, (_, index) => start + index);
  const calls = seeds.map((seed) => `puts("program"); p${seed}();`).join('\n');
  const file = join(folder, `from-${start}.c`);
  writeFileSync(
    file,
    [PRELUDE, ...seeds.map((seed) => generateProgram(seed, `p${seed}`)), `int main(void) { ${calls} }`].join('\n'),
  );
  output('clang', ['-w', '-fwrapv', '-fsigned-char', '-ffp-contract=off', file, '-o', join(folder, 'native')]);
  const [wanted, got] = [
    output(join(folder, 'native'), []),
    output(process.execPath, ['dist/cli.js', 'run', file]),
  ].map((text) => text.split('program\n').slice(1));
  for (const [index, seed] of seeds.entries()) {
    if (wanted[index] === got[index]) continue;
    failed++;
    console.log(`p${seed} in ${file} differs`);
  }
}
if (failed === 0) rmSync(folder, { recursive: true });
console.log(`${count - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;

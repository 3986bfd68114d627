// Each program says what it expects: `// warning: -Wflag` or `// error: part of the text`. Other lines get nothing.
import fc from 'fast-check';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { lineOf, SourceFile } from '../../src/syntax';
import { compileFile, newCompiler } from './helpers';

const folder = join(__dirname, 'programs');
const programs = readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]);

test.each(programs)('%s', (_, text) => {
  const expected = new Map<number, string>();
  text.split('\n').forEach((line, index) => {
    const match = /\/\/ (warning|error):(.*)/.exec(line);
    if (match) expected.set(index + 1, `${match[1]}: ${match[2].trim()}`);
  });
  const actual = compileFile(text, !text.startsWith('// no-arc')).diagnostics.map(
    ({ location, severity, flag, text }) => {
      const part = expected.get(lineOf(location))?.replace('error: ', '');
      const shown = severity === 'warning' ? (flag ?? '') : part && text.includes(part) ? part : text;
      return `${lineOf(location)} ${severity}: ${shown}`;
    },
  );
  expect([...new Set(actual)]).toEqual([...expected].map(([line, what]) => `${line} ${what}`));
});

test('a program with words swapped in from elsewhere gets diagnostics, never an internal error', () => {
  const compiler = newCompiler();
  const tokenized = programs.map(([, text]) => text.replace(/\/\/.*/g, '').split(/(\w+)/));
  const swaps = fc.array(fc.tuple(fc.nat(), fc.nat()), { minLength: 1, maxLength: 12 });
  fc.assert(
    fc.property(fc.constantFrom(...tokenized), swaps, fc.boolean(), (original, pairs, arc) => {
      const pieces = [...original];
      const word = (choice: number) => 1 + 2 * (choice % Math.floor(pieces.length / 2));
      for (const [to, from] of pairs) pieces[word(to)] = original[word(from)];
      const cell = compiler.compileCell(new SourceFile('In[1]', pieces.join('')), { arc });
      cell.discard();
      expect(compiler.notebook.scope.names.size).toBe(0);
    }),
    { seed: 1, numRuns: 200 },
  );
});

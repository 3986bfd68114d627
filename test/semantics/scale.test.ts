// Each of these would run for hours if its work doubled at each level, or for minutes if it grew as a cube.
import { compileFile, messagesOf } from './helpers';

const nested = (opening: string, core: string, closing: string) => opening.repeat(40) + core + closing.repeat(40);
const inFunction = (body: string) => `void f(int x, id object) { ${body}; }`;

test.each([
  [
    'calls of overloads',
    ['int', 'double'].map((type) => `__attribute__((overloadable)) ${type} g(${type});`).join('') +
      inFunction(nested('g(', 'x', ')')),
    [],
  ],
  ['sizeof divisions', inFunction(`int a[2]; x = ${nested('sizeof(a) / sizeof((int)(', 'x', '))')}`), []],
  [
    'pragmas without a pop',
    inFunction('\n#pragma clang diagnostic ignored "-Wformat"\nx == 1;'.repeat(4000)),
    ['warning'],
  ],
  ['uncast calls of objc_msgSend', inFunction(nested('objc_msgSend(', 'object', ', 0)')), ['error']],
])('%s compile in good time', (_, text, severities) => {
  const messages = messagesOf(compileFile(text));
  expect([...new Set(messages.map((message) => message.split(':')[0]))]).toEqual(severities);
});

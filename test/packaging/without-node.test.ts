import { memoryHost } from '../support/engine';
import { loadWithoutNode } from '../support/without-node';

test("the engine runs without Node's APIs", () => {
  const { engine, evaluate } = loadWithoutNode();
  expect(evaluate('[typeof process, typeof require, typeof Buffer, typeof setTimeout].join()')).toBe(
    'undefined,undefined,undefined,undefined',
  );
  const host = memoryHost();
  const session = engine.createSession(host, { memoryLimitBytes: 2 ** 26 });
  const shown = (code, type = 'text/plain') => {
    const outcome = session.execute(code);
    return outcome.result?.[type] ?? outcome.traceback?.join('\n');
  };
  shown(
    '@interface Dog : NSObject @property id friend; @end @implementation Dog @end Dog *rex = [Dog new]; rex.friend = rex;',
  );
  shown('dispatch_async(dispatch_get_main_queue(), ^{ printf("%s %.1f\\n", "é", 0.25); });');
  expect(host.stdout).toBe('é 0.2\n');
  expect(shown('[[@"hi" dataUsingEncoding:NSUTF8StringEncoding] base64EncodedStringWithOptions:0]')).toBe('aGk=');
  expect(shown('NSUUID.UUID.UUIDString.length')).toBe('36');
  expect(shown('%graph rex', 'image/svg+xml')).toContain('friend');
  expect(shown('\n*(int *)0')).toMatch(/^EXC_BAD_ACCESS.*\n {2}top level In\[6\]:2/);
});

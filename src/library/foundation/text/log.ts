import type { Pointer } from '../../../machine/memory';
import type { Value } from '../../../runtime/kinds';
import type { Id } from '../../../runtime/object';
import type { Runtime } from '../../../runtime/runtime';
import { cFunction, macro, topic } from '../../entries';
import { writeOutput } from '../../libc/output';
import { formatString } from './format';
import { textOf } from './string-storage';

/** The simulated process and its main thread. */
const PROCESS_AND_THREAD = '[1000:1]';

function prefix(rt: Runtime): string {
  const now = new Date(rt.host.now());
  const local = new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString();
  return `${local.slice(0, 10)} ${local.slice(11, 23)} ${rt.settings.processArguments[0].split('/').pop()}${PROCESS_AND_THREAD} `;
}

export function logLine(rt: Runtime, text: string): void {
  writeOutput(rt, 'stdout', (rt.settings.nslogPrefix ? prefix(rt) : '') + text + (text.endsWith('\n') ? '' : '\n'));
}

function log(rt: Runtime, format: Id, args: Value[]): void {
  if (format === null) return;
  const height = rt.pools.push();
  logLine(rt, formatString(rt, textOf(rt, format), args));
  rt.pools.pop(height);
}

const lookUp = (bundle: string, value: string, table: string): string =>
  `[${bundle} localizedStringForKey:(key) value:${value} table:${table}]`;

export const logTopic = topic('Logging and localized strings', [
  cFunction(
    'void NSLog(NSString *format, ...) NS_FORMAT_FUNCTION(1,2)',
    'Writes a formatted line to the output.',
    (rt, format: Id, ...args: Value[]) => log(rt, format, args),
  ),
  cFunction(
    'void NSLogv(NSString *format, va_list args)',
    'Writes a formatted line to the output.',
    (rt, format: Id, list: Pointer) => log(rt, format, rt.variadics.rest(list)),
  ),
  cFunction(
    'NSString *__NSUntranslated(NSString *key) NS_FORMAT_ARGUMENT(1)',
    'The key itself, since the main bundle has no translations.',
    (_rt, key: Id) => key,
  ),
  macro('NSLocalizedString(key, comment) __NSUntranslated(key)', 'The translation of a key, which here is the key.'),
  macro(
    'NSLocalizedStringFromTable(key, tbl, comment) __NSUntranslated(key)',
    'The translation of a key, which here is the key.',
  ),
  macro(
    `NSLocalizedStringFromTableInBundle(key, tbl, bundle, comment) ${lookUp('(bundle)', '@""', '(tbl)')}`,
    "A bundle's translation of a key.",
  ),
  macro(
    `NSLocalizedStringWithDefaultValue(key, tbl, bundle, val, comment) ${lookUp('(bundle)', '(val)', '(tbl)')}`,
    "A bundle's translation of a key, or a default.",
  ),
]);

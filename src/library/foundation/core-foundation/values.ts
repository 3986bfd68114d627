import { notSupported } from '../../../machine/faults';
import { low32, type Int64 } from '../../../machine/integers';
import type { Pointer } from '../../../machine/memory';
import type { ScalarKind, Value } from '../../../runtime/kinds';
import { topic, type, variable, type Entry } from '../../entries';
import {
  constantString,
  copyOf,
  formatString,
  makeData,
  makeMutableData,
  makeMutableString,
  makeNumber,
  makeString,
  NOT_FOUND,
  scalarOf,
  textOf,
  type Range,
} from '../basics';
import { sendForRange } from '../common/messages';
import { makeDate } from '../time/date';
import { creator, objectAt, objectFunction, referenceTo } from './bridging';
import { encodingOf } from './encodings';

/** In the order of CFNumberType, from 1. */
const NUMBER_TYPES =
  'SInt8:i8 SInt16:i16 SInt32:i32 SInt64:i64 Float32:f32 Float64:f64 Char:i8 Short:i16 Int:i32 Long:i64 LongLong:i64 Float:f32 Double:f64 CFIndex:i64 NSInteger:i64 CGFloat:f64'
    .split(' ')
    .map((pair) => pair.split(':'));

function numberKind(numberType: Int64): ScalarKind {
  return (
    (NUMBER_TYPES[Number(numberType) - 1]?.[1] as ScalarKind | undefined) ??
    notSupported(`the CFNumberType ${numberType}`)
  );
}

/** A function that sends one message with its other arguments; the method makes objects of the references. */
export function sending(source: string, selector: string, order?: readonly number[]): Entry {
  return objectFunction(source, `Sends \`${selector}\`.`, (rt, object, ...args: Value[]) =>
    rt.relay(object, selector, ...(order?.map((index) => args[index]) ?? args)),
  );
}

function copiers(word: string): Entry[] {
  return [
    creator(
      `CF${word}Ref`,
      `CF${word}CreateCopy`,
      `CF${word}Ref original`,
      'An immutable copy.',
      (rt, original: Pointer) => copyOf(rt, objectAt(rt, original)),
    ),
    creator(
      `CFMutable${word}Ref`,
      `CF${word}CreateMutableCopy`,
      `CFIndex capacity, CF${word}Ref original`,
      'A mutable copy.',
      (rt, _capacity: Int64, original: Pointer) => rt.send(objectAt(rt, original), 'mutableCopy'),
    ),
  ];
}

export const cfStringTopic = topic('Core Foundation: strings, numbers, data, dates and errors', [
  type('typedef unsigned short UniChar', 'One UTF-16 code unit.'),
  type(
    'typedef NS_OPTIONS(CFOptionFlags, CFStringCompareFlags) { kCFCompareCaseInsensitive = 1, kCFCompareBackwards = 4, kCFCompareAnchored = 8, kCFCompareNonliteral = 16, kCFCompareNumerically = 64, kCFCompareDiacriticInsensitive = 128 }',
    'How strings are compared.',
  ),
  creator(
    'CFStringRef',
    'CFStringCreateWithCString',
    'const char *cStr, CFStringEncoding encoding',
    'Decodes a C string.',
    (rt, text: Pointer, encoding: number) =>
      rt.send(rt.classes.builtIn('NSString'), 'stringWithCString:encoding:', text, encodingOf(encoding)),
  ),
  creator(
    'CFStringRef',
    'CFStringCreateWithCharacters',
    'const UniChar *chars, CFIndex numChars',
    'Copies code units.',
    (rt, units: Pointer, count: Int64) =>
      rt.send(rt.classes.builtIn('NSString'), 'stringWithCharacters:length:', units, count),
  ),
  creator(
    'CFStringRef',
    'CFStringCreateWithFormat',
    'CFDictionaryRef formatOptions, CFStringRef format, ...',
    'Fills in a format.',
    (rt, _options: Pointer, format: Pointer, ...args: Value[]) =>
      makeString(rt, formatString(rt, textOf(rt, objectAt(rt, format)), args)),
  ),
  creator(
    'CFStringRef',
    'CFStringCreateWithSubstring',
    'CFStringRef str, CFRange range',
    'A part of a string.',
    (rt, string: Pointer, range: Range) => rt.send(objectAt(rt, string), 'substringWithRange:', range),
  ),
  creator('CFMutableStringRef', 'CFStringCreateMutable', 'CFIndex maxLength', 'An empty mutable string.', (rt) =>
    makeMutableString(rt, ''),
  ),
  ...copiers('String'),
  sending('CFIndex CFStringGetLength(CFStringRef theString)', 'length'),
  sending('UniChar CFStringGetCharacterAtIndex(CFStringRef theString, CFIndex idx)', 'characterAtIndex:'),
  sending(
    'void CFStringGetCharacters(CFStringRef theString, CFRange range, UniChar *buffer)',
    'getCharacters:range:',
    [1, 0],
  ),
  sending(
    'CFComparisonResult CFStringCompare(CFStringRef theString1, CFStringRef theString2, CFStringCompareFlags compareOptions)',
    'compare:options:',
  ),
  sending('Boolean CFStringHasPrefix(CFStringRef theString, CFStringRef prefix)', 'hasPrefix:'),
  sending('Boolean CFStringHasSuffix(CFStringRef theString, CFStringRef suffix)', 'hasSuffix:'),
  sending('SInt32 CFStringGetIntValue(CFStringRef str)', 'intValue'),
  sending('double CFStringGetDoubleValue(CFStringRef str)', 'doubleValue'),
  sending('void CFStringAppend(CFMutableStringRef theString, CFStringRef appendedString)', 'appendString:'),
  objectFunction(
    'CFRange CFStringFind(CFStringRef theString, CFStringRef stringToFind, CFStringCompareFlags compareOptions)',
    'Where a text first occurs.',
    (rt, string, target: Pointer, options: Int64) => {
      const range = sendForRange(rt, string, 'rangeOfString:options:', objectAt(rt, target), low32(options));
      return range[0] === NOT_FOUND ? [-1, 0] : range;
    },
  ),
  objectFunction(
    'Boolean CFStringGetCString(CFStringRef theString, char *buffer, CFIndex bufferSize, CFStringEncoding encoding)',
    'Copies the text out, if it fits.',
    (rt, string, buffer: Pointer, size: Int64, encoding: number) =>
      rt.sendFor('bool', string, 'getCString:maxLength:encoding:', buffer, size, encodingOf(encoding)),
  ),
  objectFunction(
    'const char *CFStringGetCStringPtr(CFStringRef theString, CFStringEncoding encoding)',
    'The bytes of an ASCII string; otherwise NULL.',
    (rt, string) => rt.sendFor('pointer', string, 'cStringUsingEncoding:', 1),
  ),
  type(
    `typedef NS_ENUM(CFIndex, CFNumberType) { ${NUMBER_TYPES.map(([name], index) => `kCFNumber${name}Type = ${index + 1}`).join(', ')} }`,
    'The C type of a number.',
  ),
  creator(
    'CFNumberRef',
    'CFNumberCreate',
    'CFNumberType theType, const void *valuePtr',
    'Wraps a number.',
    (rt, numberType: number, value: Pointer) =>
      makeNumber(rt, numberKind(numberType), rt.values.load(numberKind(numberType), value)),
  ),
  objectFunction(
    'Boolean CFNumberGetValue(CFNumberRef number, CFNumberType theType, void *valuePtr)',
    'Copies the value out, and says whether it is exact.',
    (rt, number, numberType: number, out: Pointer) => {
      const kind = numberKind(numberType);
      rt.values.store(kind, out, rt.sendFor(kind, number, kind.startsWith('f') ? 'doubleValue' : 'longLongValue'));
      return Number(rt.values.load<Int64>(kind, out) === scalarOf(rt, number).value);
    },
  ),
  objectFunction(
    'Boolean CFNumberIsFloatType(CFNumberRef number)',
    'Whether it is kept as floating point.',
    (rt, number) => Number(scalarOf(rt, number).isFloat),
  ),
  objectFunction('CFNumberType CFNumberGetType(CFNumberRef number)', 'The type that it is kept in.', (rt, number) => {
    const encoding = rt.memory.readCString(rt.sendFor('pointer', number, 'objCType'));
    if (scalarOf(rt, number).kind === 'bool') return NUMBER_TYPES.findIndex(([name]) => name === 'Char') + 1;
    return 'csiqfd'.indexOf(encoding.toLowerCase()) + 1;
  }),
  sending(
    'CFComparisonResult CFNumberCompare(CFNumberRef number, CFNumberRef otherNumber, void *context)',
    'compare:',
    [0],
  ),
  creator(
    'CFDataRef',
    'CFDataCreate',
    'const UInt8 *bytes, CFIndex length',
    'Copies bytes.',
    (rt, bytes: Pointer, length: Int64) => makeData(rt, rt.memory.read(bytes, length).slice()),
  ),
  sending('CFIndex CFDataGetLength(CFDataRef theData)', 'length'),
  sending('const UInt8 *CFDataGetBytePtr(CFDataRef theData)', 'bytes'),
  sending('void CFDataGetBytes(CFDataRef theData, CFRange range, UInt8 *buffer)', 'getBytes:range:', [1, 0]),
  creator('CFMutableDataRef', 'CFDataCreateMutable', 'CFIndex capacity', 'Empty mutable data.', (rt) =>
    makeMutableData(rt, new Uint8Array(0)),
  ),
  ...copiers('Data'),
  sending('UInt8 *CFDataGetMutableBytePtr(CFMutableDataRef theData)', 'mutableBytes'),
  sending(
    'void CFDataAppendBytes(CFMutableDataRef theData, const UInt8 *bytes, CFIndex length)',
    'appendBytes:length:',
  ),
  sending('void CFDataSetLength(CFMutableDataRef theData, CFIndex length)', 'setLength:'),
  creator('CFDateRef', 'CFDateCreate', 'CFAbsoluteTime at', 'Makes a date.', makeDate),
  sending('CFAbsoluteTime CFDateGetAbsoluteTime(CFDateRef theDate)', 'timeIntervalSinceReferenceDate'),
  sending(
    'CFTimeInterval CFDateGetTimeIntervalSinceDate(CFDateRef theDate, CFDateRef otherDate)',
    'timeIntervalSinceDate:',
  ),
  sending('CFComparisonResult CFDateCompare(CFDateRef theDate, CFDateRef otherDate, void *context)', 'compare:', [0]),
  creator(
    'CFErrorRef',
    'CFErrorCreate',
    'CFStringRef domain, CFIndex code, CFDictionaryRef userInfo',
    'Makes an error.',
    (rt, ...args: Value[]) => rt.send(rt.classes.builtIn('NSError'), 'errorWithDomain:code:userInfo:', ...args),
  ),
  ...['Description', 'LocalizedDescription', 'LocalizedFailureReason', 'UnderlyingError'].map((name) =>
    variable(`const CFStringRef kCFError${name}Key`, "A key in an error's user info.", (rt) =>
      referenceTo(rt, constantString(rt, `NS${name}`)),
    ),
  ),
  sending('CFStringRef CFErrorGetDomain(CFErrorRef err)', 'domain'),
  sending('CFIndex CFErrorGetCode(CFErrorRef err)', 'code'),
]);

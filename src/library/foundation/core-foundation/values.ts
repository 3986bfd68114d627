import { notSupported } from '../../../machine/faults';
import { low32, type Int64 } from '../../../machine/integers';
import type { Pointer } from '../../../machine/memory';
import type { ScalarKind, Value } from '../../../runtime/kinds';
import type { Id } from '../../../runtime/object';
import { topic, type, type Entry } from '../../entries';
import {
  copyOf,
  formatString,
  makeData,
  makeMutableString,
  makeNumber,
  makeString,
  NOT_FOUND,
  scalarOf,
  textOf,
  type Range,
} from '../basics';
import { creator, objectAt, objectFunction, referenceTo } from './bridging';

/** The end of each constant's name, its value, and its NSStringEncoding. */
const ENCODINGS = [
  ['MacRoman', 0, 30],
  ['UTF16', 0x100, 10],
  ['Unicode', 0x100, 10],
  ['ISOLatin1', 0x201, 5],
  ['WindowsLatin1', 0x500, 12],
  ['ASCII', 0x600, 1],
  ['UTF8', 0x8000100, 4],
] as const;
/** In the order of CFNumberType, from 1. */
const NUMBER_TYPES =
  'SInt8:i8 SInt16:i16 SInt32:i32 SInt64:i64 Float32:f32 Float64:f64 Char:i8 Short:i16 Int:i32 Long:i64 LongLong:i64 Float:f32 Double:f64 CFIndex:i64 NSInteger:i64 CGFloat:f64'
    .split(' ')
    .map((pair) => pair.split(':'));

function encodingOf(encoding: number): number {
  return ENCODINGS.find(([, value]) => value === encoding)?.[2] ?? notSupported(`the CFStringEncoding ${encoding}`);
}

function numberKind(numberType: number): ScalarKind {
  return (
    (NUMBER_TYPES[numberType - 1]?.[1] as ScalarKind | undefined) ?? notSupported(`the CFNumberType ${numberType}`)
  );
}

/** A function that sends one message with its other arguments; the method makes objects of the references. */
function sending(source: string, selector: string, order?: readonly number[]): Entry {
  return objectFunction(source, `Sends \`${selector}\`.`, (rt, object, ...args: Value[]) => {
    const result = rt.send<Value>(object, selector, ...(order?.map((index) => args[index]) ?? args));
    return source.startsWith('const void *') ? referenceTo(rt, result as Id) : result;
  });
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

export const cfStringTopic = topic('Core Foundation: strings, numbers and data', [
  type('typedef unsigned short UniChar', 'One UTF-16 code unit.'),
  type(
    `typedef NS_ENUM(unsigned int, CFStringEncoding) { ${ENCODINGS.map(([name, value]) => `kCFStringEncoding${name} = ${value}`).join(', ')} }`,
    'How text is held in bytes.',
  ),
  type(
    'typedef NS_OPTIONS(CFOptionFlags, CFStringCompareFlags) { kCFCompareCaseInsensitive = 1, kCFCompareBackwards = 4, kCFCompareAnchored = 8, kCFCompareNumerically = 64, kCFCompareDiacriticInsensitive = 128 }',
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
      const range = rt.send<Range>(string, 'rangeOfString:options:', objectAt(rt, target), low32(options));
      return range[0] === NOT_FOUND ? [-1, 0] : range;
    },
  ),
  objectFunction(
    'Boolean CFStringGetCString(CFStringRef theString, char *buffer, CFIndex bufferSize, CFStringEncoding encoding)',
    'Copies the text out, if it fits.',
    (rt, string, buffer: Pointer, size: Int64, encoding: number) =>
      rt.send<number>(string, 'getCString:maxLength:encoding:', buffer, size, encodingOf(encoding)),
  ),
  objectFunction(
    'const char *CFStringGetCStringPtr(CFStringRef theString, CFStringEncoding encoding)',
    'The bytes of an ASCII string; otherwise NULL.',
    (rt, string) => rt.send<Pointer>(string, 'cStringUsingEncoding:', 1),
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
      rt.values.store(
        kind,
        out,
        rt.values.fit(rt.send<Int64>(number, kind.startsWith('f') ? 'doubleValue' : 'longLongValue'), kind),
      );
      return Number(rt.values.load<Int64>(kind, out) === scalarOf(rt, number).value);
    },
  ),
  objectFunction(
    'Boolean CFNumberIsFloatType(CFNumberRef number)',
    'Whether it is kept as floating point.',
    (rt, number) => Number(scalarOf(rt, number).isFloat),
  ),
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
]);

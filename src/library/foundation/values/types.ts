import { toUnsigned, type Int64 } from '../../../machine/integers';
import type { Id } from '../../../runtime/object';
import { cFunction, macro, method, property, protocol, topic, type, variable } from '../../entries';
import { FAST_ENUMERATION_SOURCE } from '../collections/fast-enumeration';
import { NOT_FOUND, type Range } from '../common/raising';
import { textOf } from '../text/string-storage';

function endOf([location, length]: Range): Int64 {
  const isSmall =
    typeof location === 'number' && typeof length === 'number' && location + length <= Number.MAX_SAFE_INTEGER;
  return isSmall ? location + length : toUnsigned(BigInt(location) + BigInt(length));
}

function between(start: Int64, end: Int64): Range {
  return [start, toUnsigned(BigInt(end) - BigInt(start))];
}

const least = (first: Int64, second: Int64): Int64 => (first < second ? first : second);
const greatest = (first: Int64, second: Int64): Int64 => (first > second ? first : second);

function holds(range: Range, location: Int64): boolean {
  return location >= range[0] && location < endOf(range);
}

export const typesTopic = topic('Basic types and protocols', [
  type('typedef long NSInteger', 'A signed integer as wide as a pointer.'),
  type('typedef unsigned long NSUInteger', 'An unsigned integer as wide as a pointer.'),
  type('typedef double CGFloat', 'The floating-point type of geometry.'),
  type('typedef double NSTimeInterval', 'A number of seconds.'),
  type('typedef unsigned short unichar', 'One UTF-16 code unit.'),
  macro('NSIntegerMax __LONG_MAX__', 'The largest NSInteger.'),
  macro('NSIntegerMin (-__LONG_MAX__ - 1L)', 'The smallest NSInteger.'),
  macro('NSUIntegerMax (__LONG_MAX__ * 2UL + 1UL)', 'The largest NSUInteger.'),
  macro('CGFLOAT_MAX __DBL_MAX__', 'The largest CGFloat.'),
  macro('CGFLOAT_MIN __DBL_MIN__', 'The smallest positive normal CGFloat.'),
  macro('CGFLOAT_EPSILON __DBL_EPSILON__', 'The step from 1 to the next CGFloat.'),
  type(`enum : NSInteger { NSNotFound = ${NOT_FOUND}L }`, 'The index of what is not there.'),
  type('enum { kNilOptions = 0 }', 'No options.'),
  variable('double NSFoundationVersionNumber', 'The version of the Foundation that is imitated.', () => 1953),
  type(
    'typedef NS_ENUM(NSInteger, NSComparisonResult) { NSOrderedAscending = -1L, NSOrderedSame, NSOrderedDescending }',
    'How two things are ordered.',
  ),
  type('typedef NSComparisonResult (^NSComparator)(id obj1, id obj2)', 'A block that orders two objects.'),
  type(
    'typedef NS_OPTIONS(NSUInteger, NSEnumerationOptions) { NSEnumerationConcurrent = 1, NSEnumerationReverse = 2 }',
    'How a block visits a collection.',
  ),
  type(
    'typedef NS_OPTIONS(NSUInteger, NSSortOptions) { NSSortConcurrent = 1, NSSortStable = 16 }',
    'How to sort; every sort here is stable.',
  ),
  type(
    'typedef struct { unsigned long state; id __unsafe_unretained *itemsPtr; unsigned long *mutationsPtr; unsigned long extra[5]; } NSFastEnumerationState',
    'What a collection remembers during a for-in loop.',
  ),
  protocol('@protocol NSCopying', 'Objects that answer `copy`.', () => [
    method('- (id)copyWithZone:(nullable NSZone *)zone', 'Makes a copy.'),
  ]),
  protocol('@protocol NSMutableCopying', 'Objects that answer `mutableCopy`.', () => [
    method('- (id)mutableCopyWithZone:(nullable NSZone *)zone', 'Makes a copy that can be changed.'),
  ]),
  protocol('@protocol NSFastEnumeration', 'Objects that for-in can loop over.', () => [
    method(FAST_ENUMERATION_SOURCE, 'Hands the next members to the loop.'),
  ]),
  protocol('@protocol NSCoding', 'Objects that can be archived.', () => [
    method('- (void)encodeWithCoder:(NSCoder *)coder', 'Writes the state to an archive.'),
    method('- (nullable instancetype)initWithCoder:(NSCoder *)coder', 'Reads the state from an archive.'),
  ]),
  protocol('@protocol NSSecureCoding <NSCoding>', 'Objects that name the classes that they decode.', () => [
    property('@property (class, readonly) BOOL supportsSecureCoding', 'Must be YES.'),
  ]),
]);

export const rangeTopic = topic('NSRange', [
  type('typedef struct _NSRange { NSUInteger location; NSUInteger length; } NSRange', 'A run of indices.'),
  type('typedef NSRange *NSRangePointer', 'A pointer to a range.'),
  cFunction(
    'NSRange NSMakeRange(NSUInteger loc, NSUInteger len)',
    'Makes a range.',
    (_rt, location: Int64, length: Int64) => [location, length],
  ),
  cFunction('NSUInteger NSMaxRange(NSRange range)', 'The first index after the range.', (_rt, range: Range) =>
    endOf(range),
  ),
  cFunction(
    'BOOL NSLocationInRange(NSUInteger loc, NSRange range)',
    'Whether the range holds the index.',
    (_rt, location: Int64, range: Range) => holds(range, location),
  ),
  cFunction(
    'BOOL NSEqualRanges(NSRange range1, NSRange range2)',
    'Whether two ranges are the same.',
    (_rt, first: Range, second: Range) => first[0] === second[0] && first[1] === second[1],
  ),
  cFunction(
    'NSRange NSUnionRange(NSRange range1, NSRange range2)',
    'The least range that covers both.',
    (_rt, first: Range, second: Range) => between(least(first[0], second[0]), greatest(endOf(first), endOf(second))),
  ),
  cFunction(
    'NSRange NSIntersectionRange(NSRange range1, NSRange range2)',
    'What two ranges share, or {0, 0}.',
    (_rt, first: Range, second: Range) =>
      holds(first, second[0]) || holds(second, first[0])
        ? between(greatest(first[0], second[0]), least(endOf(first), endOf(second)))
        : [0, 0],
  ),
  cFunction(
    'NSString *NSStringFromRange(NSRange range)',
    'As in `{2, 3}`.',
    (_rt, [location, length]: Range) => `{${location}, ${length}}`,
  ),
  cFunction(
    'NSRange NSRangeFromString(NSString *aString)',
    'Reads the first two integers in a string.',
    (rt, string: Id) => {
      const [location = '0', length = '0'] = textOf(rt, string).match(/\d{1,20}/g) ?? [];
      return [toUnsigned(BigInt(location)), toUnsigned(BigInt(length))];
    },
  ),
]);

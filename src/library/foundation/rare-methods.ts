// Methods of the common classes that are old or seldom used. Most are another spelling of a newer one.
import { notSupported } from '../../machine/faults';
import type { Int64 } from '../../machine/integers';
import { decodeUtf8, encodeUtf8, type Pointer } from '../../machine/memory';
import { release } from '../../runtime/counting';
import type { Value } from '../../runtime/kinds';
import { extrasOf, type Id } from '../../runtime/object';
import type { Runtime } from '../../runtime/runtime';
import { extension, method, topic, type Member } from '../entries';
import { methodHeading } from '../entry-names';
import { storeCString } from '../libc/string';
import { bytesOf, elementsOf, isKindOf, makeData, makeSet, makeString, raise, textOf } from './basics';

/** Sends another message, with its own arguments or with those that `adapt` makes of them. */
function alias(source: string, selector: string, adapt?: (rt: Runtime, ...args: never[]) => Value[]): Member {
  return method(source, `Sends \`${selector}\`.`, (rt, self: Id, ...args: never[]) =>
    rt.relay(self, selector, ...(adapt?.(rt, ...args) ?? args)),
  );
}

function unsupported(...sources: string[]): Member[] {
  return sources.map((source) => method(source, 'Not supported.', () => notSupported(methodHeading(source).selector)));
}

function getCString(rt: Runtime, self: Id, buffer: Pointer, most: Int64 = Infinity): void {
  const bytes = encodeUtf8(textOf(rt, self));
  if (bytes.length > most) raise(rt, 'NSCharacterConversionException', `The string does not fit into ${most} bytes`);
  storeCString(rt, buffer, bytes);
}

/** Registers with, or leaves, some of the elements. */
function forElements(source: string, selector: string): Member {
  return method(
    source,
    `Sends \`${selector}\` to the objects at the indexes.`,
    (rt, self: Id, observer: Id, indexes: Id, ...rest: Value[]) => {
      for (const element of elementsOf(rt, rt.send(self, 'objectsAtIndexes:', indexes)))
        rt.tell(element, selector, observer, ...rest);
    },
  );
}

function matcher(name: string, operator: string): Member {
  return method(
    `- (BOOL)${name}:(NSString *)pattern`,
    `Tests with a predicate's \`${operator}\`.`,
    (rt, self: Id, pattern: Id) =>
      rt.sendFor(
        'bool',
        rt.send(
          rt.classes.builtIn('NSPredicate'),
          'predicateWithFormat:',
          makeString(rt, `SELF ${operator} %@`),
          pattern,
        ),
        'evaluateWithObject:',
        self,
      ),
  );
}

const IGNORE_UNKNOWN_CHARACTERS = 1;
const FROM_OBJECTS =
  '- (void)removeObserver:(NSObject *)observer fromObjectsAtIndexes:(NSIndexSet *)indexes forKeyPath:(NSString *)keyPath';

export const rareMethodsTopic = topic('Old and rare methods', [
  extension('NSObject', () => [
    alias('- (void)takeValue:(nullable id)value forKey:(NSString *)key', 'setValue:forKey:'),
    alias('- (void)takeValue:(nullable id)value forKeyPath:(NSString *)keyPath', 'setValue:forKeyPath:'),
    alias('- (void)takeValuesFromDictionary:(NSDictionary *)properties', 'setValuesForKeysWithDictionary:'),
    alias('- (NSDictionary *)valuesForKeys:(NSArray *)keys', 'dictionaryWithValuesForKeys:'),
  ]),
  extension('NSString', () => [
    method('- (void)getCString:(char *)bytes', 'Copies a C string out.', getCString),
    method(
      '- (void)getCString:(char *)bytes maxLength:(NSUInteger)maxLength',
      'Copies a C string out; the length leaves out the final zero.',
      getCString,
    ),
    matcher('isLike', 'LIKE'),
    matcher('isCaseInsensitiveLike', 'LIKE[c]'),
    ...unsupported(
      '- (NSUInteger)completePathIntoString:(NSString **)outputName caseSensitive:(BOOL)flag matchesIntoArray:(NSArray **)outputArray filterTypes:(nullable NSArray *)filterTypes',
      '+ (const NSStringEncoding *)availableStringEncodings',
      '+ (NSString *)localizedNameOfStringEncoding:(NSStringEncoding)encoding',
    ),
  ]),
  extension('NSMutableString', () => [
    method(
      '- (BOOL)applyTransform:(NSStringTransform)transform reverse:(BOOL)reverse range:(NSRange)range updatedRange:(nullable NSRangePointer)resultingRange',
      'Removes accents from a range.',
      (rt, self: Id, transform: Id, isReversed: number, range: Int64[], result: Pointer) => {
        const changed = rt.send(
          rt.send(self, 'substringWithRange:', range),
          'stringByApplyingTransform:reverse:',
          transform,
          isReversed,
        );
        rt.tell(self, 'replaceCharactersInRange:withString:', range, changed);
        if (result !== 0)
          [range[0], textOf(rt, changed).length].forEach((part, index) =>
            rt.values.store('u64', result + index * 8, part),
          );
        return true;
      },
    ),
  ]),
  extension('NSArray', () => [
    alias('- (BOOL)doesContain:(id)object', 'containsObject:'),
    forElements(
      '- (void)addObserver:(NSObject *)observer toObjectsAtIndexes:(NSIndexSet *)indexes forKeyPath:(NSString *)keyPath options:(NSKeyValueObservingOptions)options context:(nullable void *)context',
      'addObserver:forKeyPath:options:context:',
    ),
    forElements(FROM_OBJECTS, 'removeObserver:forKeyPath:'),
    forElements(`${FROM_OBJECTS} context:(nullable void *)context`, 'removeObserver:forKeyPath:context:'),
    ...unsupported('- (NSData *)sortedArrayHint'),
  ]),
  extension('NSMutableArray', () => [
    alias(
      '- (void)removeObjectsFromIndices:(NSUInteger *)indices numIndices:(NSUInteger)count',
      'removeObjectsAtIndexes:',
      (rt, indices: Pointer, count: Int64) => {
        const set = rt.send(rt.classes.builtIn('NSMutableIndexSet'), 'indexSet');
        for (let each = 0; each < count; each++) rt.tell(set, 'addIndex:', rt.values.load('u64', indices + each * 8));
        return [set];
      },
    ),
  ]),
  extension('NSDictionary', () => [
    method(
      '+ (id)sharedKeySetForKeys:(NSArray *)keys',
      'A hint for `dictionaryWithSharedKeySet:`.',
      (rt, _cls: Id, keys: Id) => makeSet(rt, elementsOf(rt, keys)),
    ),
    ...unsupported('- (NSString *)descriptionInStringsFileFormat'),
  ]),
  extension('NSMutableDictionary', () => [
    alias('+ (NSMutableDictionary *)dictionaryWithSharedKeySet:(id)keyset', 'dictionary', () => []),
  ]),
  extension('NSData', () => [
    alias('+ (nullable id)dataWithContentsOfMappedFile:(NSString *)path', 'dataWithContentsOfFile:'),
    alias(
      '- (nullable id)initWithBase64Encoding:(NSString *)base64String',
      'initWithBase64EncodedString:options:',
      (_rt, text: Id) => [text, IGNORE_UNKNOWN_CHARACTERS],
    ),
    method(
      '- (instancetype)initWithBytesNoCopy:(void *)bytes length:(NSUInteger)length deallocator:(nullable void (^)(void *bytes, NSUInteger length))deallocator',
      'Uses bytes where they lie, and calls the block when it is done with them.',
      (rt, self: Id, bytes: Pointer, length: Int64, block: Id) => {
        const data = rt.send(self, 'initWithBytesNoCopy:length:freeWhenDone:', bytes, length, 0)!;
        const kept = rt.blocks.copy(block);
        const finish = (): void => {
          if (kept) rt.blocks.call(kept, bytes, length);
          release(kept);
        };
        if (isKindOf(rt, data, 'NSMutableData')) finish();
        else extrasOf(data).finalizers.push(finish);
        return data;
      },
    ),
  ]),
  extension('NSDate', () => [
    method(
      '- (nullable id)initWithString:(NSString *)description',
      'Reads a date as `description` writes it; nil if it is none.',
      (rt, _self: Id, text: Id) => rt.send(rt.classes.builtIn('NSDate'), 'dateWithString:', text),
    ),
    ...unsupported('+ (nullable id)dateWithNaturalLanguageString:(NSString *)string'),
  ]),
  extension('NSURL', () => [
    alias(
      '- (nullable instancetype)initWithScheme:(NSString *)scheme host:(nullable NSString *)host path:(NSString *)path',
      'initWithString:',
      (rt, scheme: Id, host: Id, path: Id) => [
        makeString(
          rt,
          `${textOf(rt, scheme)}://${textOf(rt, host)}${textOf(rt, rt.send(path, 'stringByAddingPercentEncodingWithAllowedCharacters:', rt.send(rt.classes.builtIn('NSCharacterSet'), 'URLPathAllowedCharacterSet')))}`,
        ),
      ],
    ),
    alias(
      '+ (NSURL *)fileURLWithFileSystemRepresentation:(const char *)path isDirectory:(BOOL)isDir relativeToURL:(nullable NSURL *)baseURL',
      'fileURLWithPath:isDirectory:relativeToURL:',
      (rt, path: Pointer, ...rest: Value[]) => [makeString(rt, rt.memory.readCString(path)), ...rest],
    ),
    alias(
      '+ (NSURL *)URLWithDataRepresentation:(NSData *)data relativeToURL:(nullable NSURL *)baseURL',
      'URLWithString:relativeToURL:',
      (rt, data: Id, base: Id) => [makeString(rt, decodeUtf8(bytesOf(rt, data))), base],
    ),
    method('- (NSData *)dataRepresentation', 'The relative string, in UTF-8.', (rt, self: Id) =>
      makeData(rt, encodeUtf8(textOf(rt, rt.send(self, 'relativeString')))),
    ),
    method('- (nullable NSURL *)filePathURL', 'The receiver if it names a file, or else nil.', (rt, self: Id) =>
      rt.sendFor('bool', self, 'isFileURL') ? self : null,
    ),
    method(
      '- (BOOL)getFileSystemRepresentation:(char *)buffer maxLength:(NSUInteger)maxBufferLength',
      'Copies the path out, if it fits.',
      (rt, self: Id, buffer: Pointer, most: Int64) =>
        rt.sendFor('bool', rt.send(self, 'path'), 'getFileSystemRepresentation:maxLength:', buffer, most),
    ),
    ...unsupported('- (BOOL)setResourceValue:(nullable id)value forKey:(NSURLResourceKey)key error:(NSError **)error'),
  ]),
]);

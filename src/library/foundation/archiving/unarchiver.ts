import type { Int64 } from '../../../machine/integers';
import type { Pointer } from '../../../machine/memory';
import { ObjcClass } from '../../../runtime/class';
import { autorelease, retain } from '../../../runtime/counting';
import type { ScalarKind } from '../../../runtime/kinds';
import type { Id, ObjcObject } from '../../../runtime/object';
import type { Runtime } from '../../../runtime/runtime';
import { classEntry, method, property, stringConstant, topic, type Member } from '../../entries';
import {
  bytesOf,
  describe,
  makeData,
  makeSet,
  makeString,
  membersOf,
  raise,
  raiseIn,
  storedProperty,
  storeError,
  textOf,
  valueForKey,
} from '../basics';
import { Placeholder } from '../common/cluster';
import { stateOf } from '../common/fields';
import { readFile } from '../common/files';
import { withPool } from '../common/messages';
import { INVALID_ARGUMENT, OUT_OF_RANGE } from '../common/raising';
import { fromPlist, makeInteger, orOnFormatError, Uid, type Plist } from '../serialization/plist';
import { cocoaError, readPlist } from '../serialization/property-lists';
import { temporaryBytes } from '../values/data-storage';
import {
  ArchiveState,
  catchingAsError,
  CoderError,
  Frame,
  keyOf,
  NULL_MARK,
  ROOT_KEY,
  supportsSecureCoding,
  unkeyedKind,
} from './archive';
import { KEYED_SCALARS } from './coder';

const INVALID_OPERATION = 'NSInvalidUnarchiveOperationException';

class Renamings {
  readonly byName = new Map<string, Id>();
}

/** It keeps each decoded object in a field named for its index. */
class Unarchive extends ArchiveState {
  readonly renamings = new Renamings();
  allowedClasses: readonly ObjcObject[] = [];
}

function unarchiveOf(self: ObjcObject): Unarchive {
  return stateOf(self.isa.runtime, self, Unarchive);
}

/** Gives nil for data that is no archive. */
function open(rt: Runtime, self: ObjcObject, data: Id): Id {
  const root = orOnFormatError<Plist>(() => readPlist(bytesOf(rt, data)).value, String);
  const [objects, top] = root instanceof Map ? [root.get('$objects'), root.get('$top')] : [];
  if (!Array.isArray(objects) || !(top instanceof Map)) return null;
  Object.assign(unarchiveOf(self), { objects, frame: new Frame(top) });
  return self;
}

function failWith(rt: Runtime, self: ObjcObject, error: Id): null {
  const state = unarchiveOf(self);
  if (!state.get<number>('decodingFailurePolicy')) {
    raise(
      rt,
      INVALID_OPERATION,
      describe(
        rt,
        valueForKey(rt, rt.send(error, 'userInfo'), 'NSDebugDescription') ?? rt.send(error, 'localizedDescription'),
      ),
    );
  }
  if (!state.get('error')) state.set('error', error);
  return null;
}

function fail(rt: Runtime, self: ObjcObject, reason: string): null {
  return failWith(rt, self, cocoaError(rt, CoderError.corrupt, reason));
}

function classOf(rt: Runtime, self: ObjcObject, record: Map<string, Plist>, key: string): ObjcClass | null {
  const state = unarchiveOf(self);
  const link = record.get('$class');
  const classRecord = link instanceof Uid && state.objects[link.index];
  const name = classRecord instanceof Map && classRecord.get('$classname');
  if (typeof name !== 'string') return fail(rt, self, `missing class information for object of key (${key})`);
  const cls = state.renamings.byName.get(name) ?? rt.service(Renamings).byName.get(name) ?? rt.classes.find(name);
  if (!(cls instanceof ObjcClass)) {
    return fail(
      rt,
      self,
      `*** -[NSKeyedUnarchiver decodeObjectForKey:]: cannot decode object of class (${name}) for key (${key}) because no class named "${name}" was found; the class needs to be defined in source code or linked in from a library (ensure the class is part of the correct target). If the class was renamed, use setClassName:forClass: to add a class translation mapping to NSKeyedUnarchiver`,
    );
  }
  if (!state.get<number>('requiresSecureCoding')) return cls;
  if (!state.allowedClasses.some((allowed) => cls.descendsFrom(allowed as ObjcClass))) {
    const allowed = describe(rt, makeSet(rt, state.allowedClasses));
    return fail(
      rt,
      self,
      `value for key '${key}' was of unexpected class '${name}'. Allowed classes are '${allowed}'.`,
    );
  }
  return supportsSecureCoding(rt, cls)
    ? cls
    : fail(
        rt,
        self,
        `This decoder will only decode classes that adopt NSSecureCoding. Class '${name}' does not adopt it.`,
      );
}

/** Lets the members of the object that is being decoded refer back to it. */
export function adoptDecoded(self: ObjcObject, object: Id): void {
  unarchiveOf(self).set(`object ${unarchiveOf(self).frame.index}`, object);
}

export function decodeLink(rt: Runtime, self: ObjcObject, link: Plist | undefined, key: string): Id {
  const state = unarchiveOf(self);
  if (link === undefined || state.get('error')) return null;
  if (!(link instanceof Uid)) return fromPlist(rt, link);
  const field = `object ${link.index}`;
  if (state.has(field)) return state.get(field);
  const record = state.objects[link.index] as Plist | undefined;
  if (record === NULL_MARK) return null;
  if (record === undefined) return fail(rt, self, `the archive has no object for key (${key})`);
  withPool(rt, () => {
    if (!(record instanceof Map)) return state.set(field, fromPlist(rt, record));
    state.within(new Frame(record, link.index), () => {
      const instance = rt.send(classOf(rt, self, record, key), 'allocWithZone:', 0);
      if (!(instance?.payload instanceof Placeholder)) adoptDecoded(self, instance);
      adoptDecoded(self, rt.send(rt.send(instance, 'initWithCoder:', self), 'awakeAfterUsingCoder:', self));
    });
  });
  return state.get('error') ? null : state.get(field);
}

export function encodedValue(self: ObjcObject, key: string): Plist | undefined {
  return unarchiveOf(self).frame.values.get(key);
}

function decodeObject(rt: Runtime, self: ObjcObject, key: string): Id {
  return decodeLink(rt, self, encodedValue(self, key), key);
}

function decodeAmong(rt: Runtime, self: ObjcObject, classes: Id, key: Id): Id {
  const state = unarchiveOf(self);
  const outer = state.allowedClasses;
  state.allowedClasses = classes ? membersOf(rt, classes) : [];
  try {
    return rt.send(self, 'decodeObjectForKey:', key);
  } finally {
    state.allowedClasses = outer;
  }
}

function decodeScalar(rt: Runtime, self: ObjcObject, key: string, kind: ScalarKind, selector: string): Int64 {
  const value = encodedValue(self, key);
  const [expected, noun] =
    kind === 'bool'
      ? ['boolean', 'a boolean']
      : kind.startsWith('f')
        ? ['number', `a ${kind.slice(1)}-bit float`]
        : ['bigint', 'an integer number'];
  if (value === undefined) return 0;
  if (typeof value !== expected)
    return fail(rt, self, `*** -[NSKeyedUnarchiver ${selector}]: value for key (${key}) is not ${noun}`) ?? 0;
  if (typeof value !== 'bigint') return Number(value);
  if (kind === 'i32' && BigInt.asIntN(32, value) !== value) {
    raiseIn(
      rt,
      OUT_OF_RANGE,
      self,
      selector,
      `value (${describe(rt, makeInteger(rt, value))}) for key (${key}) too large to fit in 32-bit integer`,
    );
  }
  return rt.values.fit(value, kind) as Int64;
}

function decodeUnkeyed(rt: Runtime, self: ObjcObject, encoding: Pointer, pointer: Pointer): void {
  const selector = 'decodeValueOfObjCType:at:';
  const [kind, key] = [unkeyedKind(rt, self, selector, encoding), unarchiveOf(self).frame.nextKey()];
  if (kind !== 'object' && kind !== 'pointer')
    return rt.values.store(kind, pointer, decodeScalar(rt, self, key, kind, selector));
  const object = decodeObject(rt, self, key);
  rt.values.store(
    kind,
    pointer,
    kind === 'object' ? retain(object) : object ? rt.heap.allocateCString(textOf(rt, object)) : 0,
  );
}

function unarchiveRoot(rt: Runtime, cls: ObjcClass, data: Id): Id {
  return autorelease(
    withPool(rt, () => {
      const unarchiver = open(rt, rt.make(cls), data);
      return retain(rt.send(unarchiver, 'decodeObjectForKey:', makeString(rt, ROOT_KEY)));
    }),
  );
}

function openSecurely(rt: Runtime, self: ObjcObject, data: Id, error: Pointer): Id {
  if (!open(rt, self, data))
    return storeError(
      rt,
      error,
      cocoaError(
        rt,
        CoderError.corrupt,
        bytesOf(rt, data).length ? 'non-keyed archive cannot be decoded by NSKeyedUnarchiver' : 'data is empty',
      ),
    );
  unarchiveOf(self).set('requiresSecureCoding', 1);
  unarchiveOf(self).set('decodingFailurePolicy', 1);
  return self;
}

function decodeTopLevel(rt: Runtime, self: ObjcObject, classes: Id, key: Id, error: Pointer): Id {
  return catchingAsError(
    rt,
    CoderError.corrupt,
    error,
    () =>
      decodeAmong(rt, self, classes, key) ??
      storeError(
        rt,
        error,
        unarchiveOf(self).get('error') ?? cocoaError(rt, CoderError.notFound, `requested key: '${textOf(rt, key)}'`),
      ),
  );
}

function unarchiveAmong(rt: Runtime, cls: ObjcClass, classes: Id[], data: Id, error: Pointer): Id {
  const unarchiver = openSecurely(rt, rt.make(cls), data, error);
  return (
    unarchiver &&
    decodeTopLevel(
      rt,
      unarchiver,
      makeSet(
        rt,
        classes.filter((allowed) => allowed !== null),
      ),
      makeString(rt, ROOT_KEY),
      error,
    )
  );
}

function classMembers(): Member[] {
  const tail = 'fromData:(NSData *)data error:(NSError **)error';
  return [
    method(
      '+ (nullable id)unarchiveObjectWithData:(NSData *)data',
      'Reads the root object, whatever its classes.',
      unarchiveRoot,
    ),
    method(
      '+ (nullable id)unarchiveObjectWithFile:(NSString *)path',
      'Reads the root object from a file.',
      (rt, cls: ObjcClass, path: Id) => {
        const bytes = readFile(rt, textOf(rt, path));
        return bytes && unarchiveRoot(rt, cls, makeData(rt, bytes));
      },
    ),
    method(
      '+ (nullable id)unarchiveTopLevelObjectWithData:(NSData *)data error:(NSError **)error',
      'Reads the root object, and reports a failure as an error.',
      (rt, cls: ObjcClass, data: Id, error: Pointer) => {
        const unarchiver = openSecurely(rt, rt.make(cls), data, error);
        rt.tell(unarchiver, 'setRequiresSecureCoding:', 0);
        return unarchiver && decodeTopLevel(rt, unarchiver, null, makeString(rt, ROOT_KEY), error);
      },
    ),
    method(
      `+ (nullable id)unarchivedObjectOfClass:(Class)cls ${tail}`,
      'Reads a root object of the expected class.',
      (rt, cls: ObjcClass, allowed: Id, data: Id, error: Pointer) => unarchiveAmong(rt, cls, [allowed], data, error),
    ),
    method(
      `+ (nullable id)unarchivedObjectOfClasses:(NSSet<Class> *)classes ${tail}`,
      'Reads a root object that holds only the expected classes.',
      (rt, cls: ObjcClass, allowed: Id, data: Id, error: Pointer) =>
        unarchiveAmong(rt, cls, allowed ? membersOf(rt, allowed) : [], data, error),
    ),
    method(
      `+ (nullable NSArray *)unarchivedArrayOfObjectsOfClass:(Class)cls ${tail}`,
      'Reads an array of objects of one class.',
      (rt, cls: ObjcClass, allowed: Id, data: Id, error: Pointer) =>
        unarchiveAmong(rt, cls, [rt.classes.builtIn('NSArray'), allowed], data, error),
    ),
    method(
      `+ (nullable NSDictionary *)unarchivedDictionaryWithKeysOfClass:(Class)keyCls objectsOfClass:(Class)valueCls ${tail}`,
      'Reads a dictionary of the expected classes.',
      (rt, cls: ObjcClass, keys: Id, values: Id, data: Id, error: Pointer) =>
        unarchiveAmong(rt, cls, [rt.classes.builtIn('NSDictionary'), keys, values], data, error),
    ),
    method(
      '+ (void)setClass:(nullable Class)cls forClassName:(NSString *)codedName',
      'Chooses the class for a name in all archives.',
      (rt, _cls: Id, cls: Id, name: Id) => void rt.service(Renamings).byName.set(textOf(rt, name), cls),
    ),
  ];
}

function decodingMembers(): Member[] {
  return [
    method(
      '- (BOOL)containsValueForKey:(NSString *)key',
      'Whether anything was written under the key.',
      (rt, self: ObjcObject, key: Id) => encodedValue(self, keyOf(rt, key)) !== undefined,
    ),
    method(
      '- (nullable id)decodeObjectForKey:(NSString *)key',
      'Reads an object, or gives nil.',
      (rt, self: ObjcObject, key: Id) => decodeObject(rt, self, keyOf(rt, key)),
    ),
    method(
      '- (nullable id)decodeObjectOfClasses:(nullable NSSet<Class> *)classes forKey:(NSString *)key',
      'Reads an object that holds only the expected classes.',
      decodeAmong,
    ),
    method(
      '- (nullable id)decodeTopLevelObjectForKey:(NSString *)key error:(NSError **)error',
      'Reads an object, and reports a failure as an error.',
      (rt, self: ObjcObject, key: Id, error: Pointer) => decodeTopLevel(rt, self, null, key, error),
    ),
    method(
      '- (nullable id)decodeTopLevelObjectOfClasses:(nullable NSSet<Class> *)classes forKey:(NSString *)key error:(NSError **)error',
      'Reads an object of the expected classes, and reports a failure as an error.',
      decodeTopLevel,
    ),
    method(
      '- (nullable const uint8_t *)decodeBytesForKey:(NSString *)key returnedLength:(nullable NSUInteger *)lengthp',
      'Reads bytes.',
      (rt, self: ObjcObject, key: Id, length: Pointer) => {
        const value = encodedValue(self, keyOf(rt, key));
        const bytes = ArrayBuffer.isView(value) ? value : new Uint8Array(0);
        rt.values.storeIfWanted('u64', length, bytes.length);
        return temporaryBytes(rt, bytes);
      },
    ),
    method(
      '- (void)decodeValueOfObjCType:(const char *)type at:(void *)data',
      'Reads the next C value.',
      decodeUnkeyed,
    ),
    ...KEYED_SCALARS.map(([word, typeName, kind]) =>
      method(
        `- (${typeName})decode${word}ForKey:(NSString *)key`,
        `Reads a value of type \`${typeName}\`, or gives zero.`,
        (rt, self: ObjcObject, key: Id) => decodeScalar(rt, self, keyOf(rt, key), kind, `decode${word}ForKey:`),
      ),
    ),
  ];
}

export const unarchiverTopic = topic('NSKeyedUnarchiver', [
  stringConstant(INVALID_OPERATION, 'The name of the exception for a bad archive.'),
  classEntry('@interface NSKeyedUnarchiver : NSCoder', 'Rebuilds a graph of objects from data.', () => [
    ...classMembers(),
    method('- (instancetype)init', 'Raises an exception, since an unarchiver needs data.', (rt, self: ObjcObject) =>
      raiseIn(rt, INVALID_ARGUMENT, self, 'init', 'cannot use -init for initialization'),
    ),
    method(
      '- (instancetype)initForReadingWithData:(NSData *)data',
      'Makes an unarchiver that accepts any class.',
      open,
    ),
    method(
      '- (nullable instancetype)initForReadingFromData:(NSData *)data error:(NSError **)error',
      'Makes an unarchiver that requires secure coding.',
      openSecurely,
    ),
    method(
      '- (void)finishDecoding',
      'Ends the reading.',
      (_rt, self: ObjcObject) => void (unarchiveOf(self).frame = new Frame()),
    ),
    method('- (void)failWithError:(NSError *)error', 'Gives up decoding.', failWith),
    method(
      '- (void)setClass:(nullable Class)cls forClassName:(NSString *)codedName',
      'Chooses the class for a name in this archive.',
      (rt, self: ObjcObject, cls: Id, name: Id) => void unarchiveOf(self).renamings.byName.set(textOf(rt, name), cls),
    ),
    property('@property (readonly) BOOL allowsKeyedCoding', 'Always YES.', () => true),
    storedProperty('@property BOOL requiresSecureCoding', 'Whether only expected classes are accepted.'),
    storedProperty(
      '@property NSDecodingFailurePolicy decodingFailurePolicy',
      'Whether a failure raises an exception or sets `error`.',
    ),
    storedProperty('@property (nullable, readonly, copy) NSError *error', 'Why decoding failed.'),
    ...decodingMembers(),
  ]),
]);

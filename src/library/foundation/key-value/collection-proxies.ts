// The collections that stand for a to-many property, and work through its owner's accessors.
import type { Int64 } from '../../../machine/integers';
import type { Value } from '../../../runtime/kinds';
import type { Id, ObjcObject } from '../../../runtime/object';
import type { Runtime } from '../../../runtime/runtime';
import { classEntry, method, property, topic, type Member } from '../../entries';
import { fieldsOf, makeArray, makeSet, makeString, textOf } from '../basics';
import { capitalized, findSetter, firstMethod } from './accessors';
import { Change, indexSetOf, notifyingChange, type Mutation } from './watching';

function makeProxy(rt: Runtime, className: string, owner: ObjcObject, key: string): ObjcObject {
  const proxy = rt.make(className);
  fieldsOf(proxy).set('owner', owner);
  fieldsOf(proxy).set('key', makeString(rt, key));
  return proxy;
}

function hasAccessor(owner: ObjcObject, key: string, ...patterns: string[]): boolean {
  return (
    firstMethod(
      owner.isa,
      patterns.map((pattern) => pattern.replace('%', () => capitalized(key))),
    ) !== undefined
  );
}

/** For a key that has `countOf<Key>` and its kin in place of a getter. */
export function makeReadingProxy(rt: Runtime, owner: ObjcObject, key: string): Id {
  if (!hasAccessor(owner, key, 'countOf%')) return null;
  if (hasAccessor(owner, key, 'objectIn%AtIndex:', `${key}AtIndexes:`))
    return makeProxy(rt, 'NSKeyValueArray', owner, key);
  return hasAccessor(owner, key, 'enumeratorOf%') && hasAccessor(owner, key, 'memberOf%:')
    ? makeProxy(rt, 'NSKeyValueSet', owner, key)
    : null;
}

export function makeMutableProxy(rt: Runtime, sort: 'Array' | 'Set', owner: ObjcObject, key: string): ObjcObject {
  return makeProxy(rt, `NSKeyValueNotifyingMutable${sort}`, owner, key);
}

/** The property behind a proxy. In a selector's pattern, `%` stands for the capitalized key. */
class Relation {
  readonly owner: ObjcObject;
  readonly key: string;
  private readonly keyObject: Id;

  constructor(
    private readonly rt: Runtime,
    proxy: ObjcObject,
  ) {
    this.owner = fieldsOf(proxy).get('owner');
    this.keyObject = fieldsOf(proxy).get('key');
    this.key = textOf(rt, this.keyObject);
  }

  get value(): Id {
    return this.rt.send(this.owner, 'valueForKey:', this.keyObject);
  }

  has(pattern: string): boolean {
    return hasAccessor(this.owner, this.key, pattern);
  }

  send(pattern: string, ...args: Value[]): Value {
    return this.rt.send<Value>(
      this.owner,
      pattern.replace('%', () => capitalized(this.key)),
      ...args,
    );
  }

  /** Uses the first of the owner's own accessors that it has, or else edits the collection. */
  mutate(sort: string, mutation: Mutation, accessors: [string, ...Value[]][], edit: (collection: Id) => void): void {
    const { rt, owner, key } = this;
    const accessor = accessors.find(([pattern]) => this.has(pattern));
    if (accessor) return void this.send(...accessor);
    notifyingChange(
      rt,
      owner,
      key,
      () => {
        const old = this.value;
        if (old && !findSetter(owner.isa, key)) return edit(old);
        const copy = old ? rt.send(old, 'mutableCopy') : rt.send(rt.classes.builtIn(`NSMutable${sort}`), 'new');
        edit(copy);
        rt.send(owner, 'setValue:forKey:', copy, this.keyObject);
      },
      mutation,
    );
  }
}

const COUNT = '@property (readonly) NSUInteger count';
const OBJECT_AT = '- (id)objectAtIndex:(NSUInteger)index';
const MEMBER = '- (nullable id)member:(id)object';
const ENUMERATOR = '- (NSEnumerator *)objectEnumerator';
const READS = "Asks the property's owner.";
const WRITES = 'Changes the property, and notifies its observers.';

function reading(source: string, read: (relation: Relation, rt: Runtime, argument: Value) => Value): Member {
  const body = (rt: Runtime, self: ObjcObject, argument: Value): Value => read(new Relation(rt, self), rt, argument);
  return source.startsWith('@') ? property(source, READS, body) : method(source, READS, body);
}

function delegating(source: string, selector: string): Member {
  return reading(source, ({ value }, rt, argument) => rt.send<Value>(value, selector, argument));
}

function insert(rt: Runtime, self: ObjcObject, object: ObjcObject, index: Int64): void {
  const indexes = indexSetOf(rt, index);
  new Relation(rt, self).mutate(
    'Array',
    { kind: Change.insertion, indexes },
    [
      ['insertObject:in%AtIndex:', object, index],
      ['insert%:atIndexes:', makeArray(rt, object ? [object] : []), indexes],
    ],
    (array) => rt.send(array, 'insertObject:atIndex:', object, index),
  );
}

function remove(rt: Runtime, self: ObjcObject, index: Int64): void {
  const indexes = indexSetOf(rt, index);
  new Relation(rt, self).mutate(
    'Array',
    { kind: Change.removal, indexes },
    [
      ['removeObjectFrom%AtIndex:', index],
      ['remove%AtIndexes:', indexes],
    ],
    (array) => rt.send(array, 'removeObjectAtIndex:', index),
  );
}

function mutableArrayMembers(): Member[] {
  return [
    delegating(COUNT, 'count'),
    delegating(OBJECT_AT, 'objectAtIndex:'),
    method('- (void)insertObject:(id)anObject atIndex:(NSUInteger)index', WRITES, insert),
    method('- (void)addObject:(id)anObject', WRITES, (rt, self: ObjcObject, object: ObjcObject) =>
      insert(rt, self, object, rt.send<number>(self, 'count')),
    ),
    method('- (void)removeObjectAtIndex:(NSUInteger)index', WRITES, remove),
    method('- (void)removeLastObject', WRITES, (rt, self: ObjcObject) => {
      const count = rt.send<number>(self, 'count');
      if (count > 0) remove(rt, self, count - 1);
    }),
    method(
      '- (void)replaceObjectAtIndex:(NSUInteger)index withObject:(id)anObject',
      WRITES,
      (rt, self: ObjcObject, index: Int64, object: Id) =>
        new Relation(rt, self).mutate(
          'Array',
          { kind: Change.replacement, indexes: indexSetOf(rt, index) },
          [['replaceObjectIn%AtIndex:withObject:', index, object]],
          (array) => rt.send(array, 'replaceObjectAtIndex:withObject:', index, object),
        ),
    ),
  ];
}

function setMutator(verb: 'add' | 'remove'): Member {
  return method(`- (void)${verb}Object:(id)object`, WRITES, (rt, self: ObjcObject, object: Id) => {
    const objects = makeSet(rt, object ? [object] : []);
    new Relation(rt, self).mutate(
      'Set',
      { kind: verb === 'add' ? Change.insertion : Change.removal, objects },
      [
        [`${verb}%Object:`, object],
        [`${verb}%:`, objects],
      ],
      (set) => rt.send(set, `${verb}Object:`, object),
    );
  });
}

export const proxiesTopic = topic('Collection proxies', [
  classEntry('@interface NSKeyValueArray : NSArray', 'An array that reads through indexed accessors.', () => [
    reading(COUNT, (relation) => relation.send('countOf%')),
    reading(OBJECT_AT, (relation, rt, index) =>
      relation.has('objectIn%AtIndex:')
        ? relation.send('objectIn%AtIndex:', index)
        : rt.send(relation.send(`${relation.key}AtIndexes:`, indexSetOf(rt, index)) as Id, 'firstObject'),
    ),
  ]),
  classEntry('@interface NSKeyValueSet : NSSet', 'A set that reads through unordered accessors.', () => [
    reading(COUNT, (relation) => relation.send('countOf%')),
    reading(MEMBER, (relation, _rt, object) => relation.send('memberOf%:', object)),
    reading(ENUMERATOR, (relation) => relation.send('enumeratorOf%')),
  ]),
  classEntry(
    '@interface NSKeyValueNotifyingMutableArray : NSMutableArray',
    'What `mutableArrayValueForKey:` gives.',
    mutableArrayMembers,
  ),
  classEntry('@interface NSKeyValueNotifyingMutableSet : NSMutableSet', 'What `mutableSetValueForKey:` gives.', () => [
    delegating(COUNT, 'count'),
    delegating(MEMBER, 'member:'),
    delegating(ENUMERATOR, 'objectEnumerator'),
    setMutator('add'),
    setMutator('remove'),
  ]),
]);

// NSAttributedString and its mutable form. All but four primitive methods work by sending those, so a subclass may
// keep its own storage.
import { low32, type Int64 } from '../../../machine/integers';
import type { Pointer } from '../../../machine/memory';
import type { ObjcClass } from '../../../runtime/class';
import { autorelease, retain } from '../../../runtime/counting';
import type { Id, ObjcObject } from '../../../runtime/object';
import type { Runtime } from '../../../runtime/runtime';
import { classEntry, method, owningMethod, property, topic, type, type Member } from '../../entries';
import { entriesOf, makeDictionary, valueForKey } from '../collections/dictionary-storage';
import { loadRange, storeRange } from '../common/c-arrays';
import { Fields, fieldsOf } from '../common/fields';
import { describe, hashOf, isEqual, isKindOf, sendForRange } from '../common/messages';
import { payloadOf, setPayload } from '../common/payloads';
import { fits, INVALID_ARGUMENT, NOT_FOUND, OUT_OF_RANGE, raise, type Range, type Span } from '../common/raising';
import { isReversed, visit } from '../common/visiting';
import { AttributeRuns, clip, merged, type Run } from './attribute-runs';
import { makeString, textOf } from './string-storage';

const ATTRIBUTES = 'NSDictionary<NSAttributedStringKey, id> *';
const [CONCRETE, CONCRETE_MUTABLE] = ['NSConcreteAttributedString', 'NSConcreteMutableAttributedString'];
const PROXY = 'NSMutableStringProxyForMutableAttributedString';
const REPLACE = 'replaceCharactersInRange:withString:';
const RANGE_SIZE = 16;
const [BACKWARDS, ANCHORED] = [4, 8];

const stringOf = (rt: Runtime, self: Id): string => textOf(rt, rt.send(self, 'string'));
const rangeOf = ({ start, end }: Run): Range => [start, end - start];

function fill(rt: Runtime, self: ObjcObject, text: string, runs: readonly Run[]): ObjcObject {
  const storage = new AttributeRuns(rt, self, text, isKindOf(rt, self, 'NSMutableAttributedString'));
  setPayload(self, storage);
  storage.splice([0, 0], text.length, runs);
  return self;
}

function storageOf(rt: Runtime, self: ObjcObject): AttributeRuns {
  if (self.payload === undefined) fill(rt, self, '', []);
  return payloadOf(self, AttributeRuns);
}

function uniform(rt: Runtime, length: number, attributes: Id): Run[] {
  return [{ start: 0, end: length, attributes: makeDictionary(rt, attributes ? entriesOf(rt, attributes) : []) }];
}

function refuseRange(rt: Runtime, selector = 'objectAtIndex:effectiveRange:'): never {
  raise(rt, OUT_OF_RANGE, `NSMutableRLEArray ${selector}: Out of bounds`);
}

function spanOf(rt: Runtime, self: Id, range: Range, selector?: string): Span {
  if (!fits(range, stringOf(rt, self).length)) refuseRange(rt, selector);
  return [Number(range[0]), Number(range[0]) + Number(range[1])];
}

export function runsIn(rt: Runtime, self: Id, [start, end]: Span = [0, stringOf(rt, self).length]): Run[] {
  const runs: Run[] = [];
  rt.memory.withScratch(RANGE_SIZE, (range) => {
    for (let index = start; index < end; index = runs.at(-1)!.end) {
      rt.interrupts.poll();
      const attributes = rt.send(self, 'attributesAtIndex:effectiveRange:', index, range) ?? makeDictionary(rt, []);
      const [location, length] = loadRange(rt, range);
      const runEnd = Number(location) + Number(length);
      runs.push({ start: index, end: Math.min(end, Math.max(runEnd, index + 1)), attributes });
    }
  });
  return runs;
}

function part(rt: Runtime, className: string, self: Id, span: Span = [0, stringOf(rt, self).length]): ObjcObject {
  return fill(rt, rt.make(className), stringOf(rt, self).slice(...span), clip(runsIn(rt, self, span), span, -span[0]));
}

function requireString(rt: Runtime, self: ObjcObject, selector: string, string: Id): ObjcObject {
  return string ?? raise(rt, INVALID_ARGUMENT, `${self.isa.name} ${selector}: nil value`);
}

/** Looks at one attribute, or without a name at all of them. */
class View {
  constructor(
    private readonly rt: Runtime,
    private readonly self: Id,
    private readonly name?: Id,
  ) {}

  private read(attributes: Id): Id {
    return this.name === undefined ? attributes : valueForKey(this.rt, attributes, this.name);
  }

  private runs(span: Span): Run[] {
    const { rt } = this;
    return merged(runsIn(rt, this.self, span), (first, second) => isEqual(rt, this.read(first), this.read(second)));
  }

  at(index: Int64, result: Pointer, limit?: Range): Id {
    const { rt, self } = this;
    const value = this.read(rt.send(self, 'attributesAtIndex:effectiveRange:', index, result));
    if (limit && result !== 0) {
      const run = this.runs(spanOf(rt, self, limit)).find(({ start, end }) => start <= index && index < end);
      storeRange(rt, result, run ? rangeOf(run) : [0, 0]);
    }
    return value;
  }

  /** The block may edit the run that it is given, so each step looks again. */
  enumerate(range: Range, options: Int64, block: Id): void {
    visit(this.rt, block, this.walk(spanOf(this.rt, this.self, range), isReversed(options)), (run) => [
      this.read(run.attributes),
      rangeOf(run),
    ]);
  }

  private *walk([start, end]: Span, isBackwards: boolean): Iterable<Run> {
    while (start < end) {
      const { length } = stringOf(this.rt, this.self);
      const run = this.runs([start, end]).at(isBackwards ? -1 : 0)!;
      autorelease(retain(run.attributes));
      yield run;
      const growth = stringOf(this.rt, this.self).length - length;
      [start, end] = isBackwards ? [start, run.start] : [run.end + growth, end + growth];
    }
  }
}

function equals(rt: Runtime, self: Id, other: Id): boolean {
  if (!isKindOf(rt, other, 'NSAttributedString') || stringOf(rt, self) !== stringOf(rt, other)) return false;
  return runsIn(rt, self).every(({ start, end, attributes }) =>
    runsIn(rt, other, [start, end]).every((run) => isEqual(rt, attributes, run.attributes)),
  );
}

function initializeWith(rt: Runtime, self: ObjcObject, string: Id, attributes: Id = null): ObjcObject {
  const text = textOf(rt, requireString(rt, self, 'initWithString:', string));
  return fill(rt, self, text, uniform(rt, text.length, attributes));
}

function members(): Member[] {
  const longest = 'longestEffectiveRange:(nullable NSRangePointer)range inRange:(NSRange)rangeLimit';
  const enumeration =
    'InRange:(NSRange)enumerationRange options:(NSAttributedStringEnumerationOptions)opts usingBlock:';
  const attribute = '- (nullable id)attribute:(NSAttributedStringKey)attrName atIndex:(NSUInteger)location';
  const oneAt = (rt: Runtime, self: Id, name: Id, index: Int64, result: Pointer, limit?: Range): Id =>
    new View(rt, self, name).at(index, result, limit);
  return [
    owningMethod(
      '+ (instancetype)allocWithZone:(nullable NSZone *)zone',
      'Makes an instance of a private class, or of a subclass.',
      (rt, cls: ObjcClass) =>
        rt.lifetimes.allocate(
          cls.provenance === 'library'
            ? rt.classes.builtIn(cls.name.includes('Mutable') ? CONCRETE_MUTABLE : CONCRETE)
            : cls,
        ),
    ),
    method('- (instancetype)initWithString:(NSString *)str', 'Text without attributes.', initializeWith),
    method(
      `- (instancetype)initWithString:(NSString *)str attributes:(nullable ${ATTRIBUTES})attrs`,
      'Text with the same attributes throughout.',
      initializeWith,
    ),
    method(
      '- (instancetype)initWithAttributedString:(NSAttributedString *)attrStr',
      'A copy of another.',
      (rt, self: ObjcObject, other: Id) => fill(rt, self, stringOf(rt, other), runsIn(rt, other)),
    ),
    property(
      '@property (readonly, copy) NSString *string',
      'The text alone.',
      (rt, self: ObjcObject) => storageOf(rt, self).string,
    ),
    property(
      '@property (readonly) NSUInteger length',
      'The length of the text.',
      (rt, self: Id) => stringOf(rt, self).length,
    ),
    method(
      `- (${ATTRIBUTES})attributesAtIndex:(NSUInteger)location effectiveRange:(nullable NSRangePointer)range`,
      "A character's attributes, and a range that has them.",
      (rt, self: ObjcObject, index: Int64, result: Pointer) => {
        const run = storageOf(rt, self).runs.find(({ end }) => index < end) ?? refuseRange(rt);
        storeRange(rt, result, rangeOf(run));
        return run.attributes;
      },
    ),
    method(
      `- (${ATTRIBUTES})attributesAtIndex:(NSUInteger)location ${longest}`,
      "A character's attributes, and the longest range that has them.",
      (rt, self: Id, index: Int64, result: Pointer, limit: Range) => new View(rt, self).at(index, result, limit),
    ),
    method(
      `${attribute} effectiveRange:(nullable NSRangePointer)range`,
      'One attribute, and a range that has it.',
      oneAt,
    ),
    method(`${attribute} ${longest}`, 'One attribute, and the longest range that has it.', oneAt),
    method(
      `- (void)enumerateAttributes${enumeration}(void (NS_NOESCAPE ^)(${ATTRIBUTES}attrs, NSRange range, BOOL *stop))block`,
      'Calls a block for each run of equal attributes.',
      (rt, self: Id, range: Range, options: Int64, block: Id) => new View(rt, self).enumerate(range, options, block),
    ),
    method(
      `- (void)enumerateAttribute:(NSAttributedStringKey)attrName ${enumeration.replace('In', 'in')}(void (NS_NOESCAPE ^)(id value, NSRange range, BOOL *stop))block`,
      'Calls a block for each run in which one attribute is equal.',
      (rt, self: Id, name: Id, range: Range, options: Int64, block: Id) =>
        new View(rt, self, name).enumerate(range, options, block),
    ),
    method(
      '- (NSAttributedString *)attributedSubstringFromRange:(NSRange)range',
      'A part, with its attributes.',
      (rt, self: Id, range: Range) => part(rt, CONCRETE, self, spanOf(rt, self, range)),
    ),
    method(
      '- (BOOL)isEqualToAttributedString:(NSAttributedString *)other',
      'Whether text and attributes are equal.',
      equals,
    ),
    method('- (BOOL)isEqual:(nullable id)object', 'Whether the object has equal text and attributes.', equals),
    property('@property (readonly) NSUInteger hash', 'The hash of the text.', (rt, self: Id) =>
      hashOf(rt, rt.send(self, 'string')),
    ),
    method(
      '- (id)copyWithZone:(nullable NSZone *)zone',
      'An immutable copy, which may be the receiver itself.',
      (rt, self: ObjcObject) => (self.isa.name === CONCRETE ? self : part(rt, CONCRETE, self)),
    ),
    method('- (id)mutableCopyWithZone:(nullable NSZone *)zone', 'A mutable copy.', (rt, self: Id) =>
      part(rt, CONCRETE_MUTABLE, self),
    ),
    property(
      '@property (readonly, copy) NSString *description',
      'Each run, followed by its attributes.',
      (rt, self: Id) =>
        runsIn(rt, self)
          .map(({ start, end, attributes }) => stringOf(rt, self).slice(start, end) + describe(rt, attributes))
          .join(''),
    ),
  ];
}

function replaceWith(rt: Runtime, self: Id, range: Range, other: Id): void {
  const added = part(rt, CONCRETE, other);
  rt.tell(self, REPLACE, range, rt.send(added, 'string'));
  for (const { start, end, attributes } of runsIn(rt, added))
    rt.tell(self, 'setAttributes:range:', attributes, [Number(range[0]) + start, end - start]);
}

function editAttributes(rt: Runtime, self: Id, range: Range, selector: string, ...args: Id[]): void {
  const runs = runsIn(rt, self, spanOf(rt, self, range));
  const edited = runs.map(({ attributes }) => rt.send(attributes, 'mutableCopy'));
  edited.forEach((attributes, index) => {
    rt.tell(attributes, selector, ...args);
    rt.tell(self, 'setAttributes:range:', attributes, rangeOf(runs[index]));
  });
}

function mutableMembers(): Member[] {
  const other = '(NSAttributedString *)attrString';
  return [
    method(
      '- (void)replaceCharactersInRange:(NSRange)range withString:(NSString *)str',
      'Replaces text; the new text takes the attributes of the old.',
      (rt, self: ObjcObject, range: Range, string: Id) =>
        storageOf(rt, self).replace(
          spanOf(rt, self, range, 'replaceObjectsInRange:withObject:length:'),
          requireString(rt, self, REPLACE, string),
        ),
    ),
    method(
      `- (void)setAttributes:(nullable ${ATTRIBUTES})attrs range:(NSRange)range`,
      'Replaces all attributes of a range.',
      (rt, self: ObjcObject, attributes: Id, range: Range) => {
        const [start, end] = spanOf(rt, self, range, 'replaceObjectsInRange:withObject:length:');
        storageOf(rt, self).splice([start, end], end - start, uniform(rt, end - start, attributes));
      },
    ),
    method(
      '- (void)addAttribute:(NSAttributedStringKey)name value:(id)value range:(NSRange)range',
      'Sets one attribute.',
      (rt, self: ObjcObject, name: Id, value: Id, range: Range) =>
        editAttributes(
          rt,
          self,
          range,
          'setObject:forKey:',
          requireString(rt, self, 'addAttribute:value:range:', value),
          name,
        ),
    ),
    method(
      `- (void)addAttributes:(${ATTRIBUTES})attrs range:(NSRange)range`,
      'Sets several attributes.',
      (rt, self: Id, attributes: Id, range: Range) =>
        editAttributes(rt, self, range, 'addEntriesFromDictionary:', attributes),
    ),
    method(
      '- (void)removeAttribute:(NSAttributedStringKey)name range:(NSRange)range',
      'Removes one attribute.',
      (rt, self: Id, name: Id, range: Range) => editAttributes(rt, self, range, 'removeObjectForKey:', name),
    ),
    method(
      `- (void)replaceCharactersInRange:(NSRange)range withAttributedString:${other}`,
      'Replaces text and attributes.',
      replaceWith,
    ),
    method(
      `- (void)insertAttributedString:${other} atIndex:(NSUInteger)loc`,
      'Adds attributed text before an index.',
      (rt, self: Id, added: Id, index: Int64) => replaceWith(rt, self, [index, 0], added),
    ),
    method(`- (void)appendAttributedString:${other}`, 'Adds attributed text at the end.', (rt, self: Id, added: Id) =>
      replaceWith(rt, self, [stringOf(rt, self).length, 0], added),
    ),
    method(`- (void)setAttributedString:${other}`, 'Replaces everything.', (rt, self: Id, added: Id) =>
      replaceWith(rt, self, [0, stringOf(rt, self).length], added),
    ),
    method('- (void)deleteCharactersInRange:(NSRange)range', 'Removes a range.', (rt, self: Id, range: Range) =>
      rt.tell(self, REPLACE, range, makeString(rt, '')),
    ),
    ...['begin', 'end'].map((word) =>
      method(`- (void)${word}Editing`, 'Marks a batch of changes, for subclasses that care.', () => {}),
    ),
    property(
      '@property (readonly, retain) NSMutableString *mutableString',
      'The text; changing it changes the receiver.',
      (rt, self: Id) => {
        const proxy = rt.make(PROXY, new Fields());
        fieldsOf(proxy).set('owner', self);
        return proxy;
      },
    ),
  ];
}

/** One match at a time, so that the text between them keeps its attributes. */
function replaceMatches(
  rt: Runtime,
  self: ObjcObject,
  target: Id,
  replacement: Id,
  options: Int64,
  range: Range,
): number {
  const owner = fieldsOf(self).get('owner');
  const text = stringOf(rt, owner);
  const original = makeString(rt, text);
  const isBackwards = (low32(options) & BACKWARDS) !== 0;
  let [start, end] = spanOf(rt, owner, range);
  let [count, growth] = [0, 0];
  while (start < end && !(count > 0 && low32(options) & ANCHORED)) {
    const match = sendForRange(rt, original, 'rangeOfString:options:range:', target, options, [start, end - start]);
    if (match[0] === NOT_FOUND) break;
    const [at, length] = match as [number, number];
    const replaced = textOf(
      rt,
      rt.send(
        original,
        'stringByReplacingOccurrencesOfString:withString:options:range:',
        target,
        replacement,
        options,
        match,
      ),
    );
    const added = replaced.slice(at, replaced.length - (text.length - at - length));
    rt.tell(owner, REPLACE, [at + growth, length], makeString(rt, added));
    if (isBackwards) end = Math.min(at, end - 1);
    else [start, growth] = [at + Math.max(length, 1), growth + added.length - length];
    count++;
  }
  return count;
}

function proxyMembers(): Member[] {
  const ownerOf = (self: ObjcObject): Id => fieldsOf(self).get('owner');
  return [
    property(
      '@property (readonly) NSUInteger length',
      'The length of the text.',
      (rt, self: ObjcObject) => stringOf(rt, ownerOf(self)).length,
    ),
    method('- (unichar)characterAtIndex:(NSUInteger)index', 'One character.', (rt, self: ObjcObject, index: Int64) =>
      rt.sendFor('u16', rt.send(ownerOf(self), 'string'), 'characterAtIndex:', index),
    ),
    method(
      '- (void)replaceCharactersInRange:(NSRange)range withString:(NSString *)aString',
      'Changes the attributed string.',
      (rt, self: ObjcObject, range: Range, string: Id) => rt.tell(ownerOf(self), REPLACE, range, string),
    ),
    method(
      '- (NSUInteger)replaceOccurrencesOfString:(NSString *)target withString:(NSString *)replacement options:(NSStringCompareOptions)options range:(NSRange)searchRange',
      'Replaces each match in a range, and counts them.',
      replaceMatches,
    ),
  ];
}

export const attributedStringTopic = topic('NSAttributedString', [
  type(
    'typedef NSString *NSAttributedStringKey',
    'The name of an attribute. Those of fonts and colours belong to AppKit.',
  ),
  type(
    'typedef NS_OPTIONS(NSUInteger, NSAttributedStringEnumerationOptions) { NSAttributedStringEnumerationReverse = 2, NSAttributedStringEnumerationLongestEffectiveRangeNotRequired = 1048576 }',
    'How to go through the runs.',
  ),
  classEntry(
    '@interface NSAttributedString : NSObject <NSCopying, NSMutableCopying, NSSecureCoding>',
    'Text whose characters carry attributes.',
    members,
  ),
  classEntry(
    '@interface NSMutableAttributedString : NSAttributedString',
    'Attributed text that can be changed.',
    mutableMembers,
  ),
  classEntry(`@interface ${CONCRETE} : NSAttributedString`, 'The private class of attributed strings.'),
  classEntry(`@interface ${CONCRETE_MUTABLE} : NSMutableAttributedString`, 'The private class of mutable ones.'),
  classEntry(`@interface ${PROXY} : NSMutableString`, 'The private class of `mutableString`.', proxyMembers),
]);

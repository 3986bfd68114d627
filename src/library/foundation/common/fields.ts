// A payload of named values, for the many classes that are mostly settings.
import { badAccess } from '../../../machine/faults';
import { formWeak, release, retain } from '../../../runtime/counting';
import { Holder } from '../../../runtime/holder';
import type { Value } from '../../../runtime/kinds';
import { loadWeak, ObjcObject, type Id, type Reference } from '../../../runtime/object';
import type { Runtime } from '../../../runtime/runtime';
import { property, type BodyResult, type PropertyEntry } from '../../entries';
import { propertyHeading } from '../../entry-names';
import { copyOf } from './messages';

/** A class with more state may extend it. */
export class Fields extends Holder {
  private readonly fields = new Map<string, { value: Value; strength: Reference['strength'] }>();

  has(name: string): boolean {
    return this.fields.has(name);
  }

  /** Null for a field that was never set. */
  get<Result extends Value = Id>(name: string): Result {
    const field = this.fields.get(name);
    return (field?.strength === 'weak' ? loadWeak(field.value as Id) : (field?.value ?? null)) as Result;
  }

  set(name: string, value: Value, strength: Reference['strength'] = 'strong'): void {
    const old = this.fields.get(name);
    if (value instanceof ObjcObject && strength === 'strong') retain(value);
    this.fields.set(name, { value: strength === 'weak' ? formWeak(value as Id) : value, strength });
    if (old?.value instanceof ObjcObject && old.strength === 'strong') release(old.value);
  }

  copyFrom(other: Fields): void {
    for (const [name, { strength }] of other.fields) this.set(name, other.get<Value>(name), strength);
  }

  *references(): Iterable<Reference> {
    for (const [label, { value, strength }] of this.fields) {
      if (value instanceof ObjcObject) yield { label, strength, target: this.get(label) };
    }
  }
}

export class ExceptionFields extends Fields {
  readonly trace = new Error();
}

export function fieldsOf(object: ObjcObject): Fields {
  if (object.payload instanceof Fields) return object.payload;
  return object.payload === undefined ? giveFields(object, new Fields()) : refuseOtherClass(object);
}

/** For an argument whose state is not of the class that was asked for. */
export function refuseOtherClass(object: ObjcObject): never {
  if (object.isa.isFreed) object.isa.runtime.lifetimes.refuseFreed(object, 'Foundation was given');
  badAccess(
    `Foundation was given an instance of ${object.isa.name} where it needs another class`,
    'A Mac would crash or raise an exception.',
  );
}

const FIELDS_COST = 500;
/** A captured stack, of the greatest depth. */
const TRACE_COST = 4000;

export function giveFields(object: ObjcObject, fields: Fields): Fields {
  object.isa.runtime.lifetimes.setCost(object, fields instanceof ExceptionFields ? TRACE_COST : FIELDS_COST);
  return (object.payload = fields);
}

/** A property kept in `Fields` under its own name. It obeys `copy`, `weak` and `assign`, and starts as `initial` or zero. */
export function storedProperty(
  source: string,
  help: string,
  initial?: BodyResult | ((rt: Runtime) => BodyResult),
): PropertyEntry {
  const { name } = propertyHeading(source);
  const ownership = /^@property\s*\([^)]*\b(copy|weak|assign|unsafe_unretained)\b/.exec(source)?.[1] ?? 'strong';
  const strength = ownership === 'weak' ? 'weak' : ownership === 'copy' || ownership === 'strong' ? 'strong' : 'unsafe';
  return property(
    source,
    help,
    (rt, self: ObjcObject) => {
      if (fieldsOf(self).has(name)) return fieldsOf(self).get<Value>(name);
      return typeof initial === 'function' ? initial(rt) : initial;
    },
    (rt, self: ObjcObject, value: Value) => {
      const height = rt.pools.push();
      fieldsOf(self).set(name, ownership === 'copy' ? copyOf(rt, value as Id) : value, strength);
      rt.pools.pop(height);
    },
  );
}

// What names stand for.
import type * as ast from '../syntax/ast';
import type { Location, Span } from '../syntax/source';
import type { FunctionContext } from './function-context';
import type { FunctionSymbol, VariableSymbol } from './tree';
import type { EnumDefinition, IntegerType, RecordType, Type } from './types';

/** The `origin` of everything in the library. Files and cells count from 1. */
export const LIBRARY_ORIGIN = 0;

export interface Declared {
  readonly name: string;
  readonly location: Location;
  /** The whole declaration or definition. */
  readonly span?: Span;
  readonly doc?: string;
  readonly attributes: readonly ast.Attribute[];
  /** The serial number of the compilation that declared it. */
  readonly origin: number;
}

export interface VariableEntity extends Declared {
  readonly kind: 'variable';
  readonly symbol: VariableSymbol;
  /** The function or block of which it is a local. */
  readonly owner?: FunctionContext;
  /** A cell's top-level variable that top-level statements treat like a local of `main`. */
  readonly actsAsLocal?: boolean;
  readonly isStatic?: boolean;
  readonly hasInitializer?: boolean;
  readonly isRegister?: boolean;
  /** A parameter's type before it decayed. */
  readonly writtenType?: Type;
}

export interface FunctionEntity extends Declared {
  readonly kind: 'function';
  readonly symbol: FunctionSymbol;
  readonly parameterNames: readonly (string | undefined)[];
  readonly isStatic: boolean;
  readonly isDefined: boolean;
  /** Present on an `overloadable` function: the others of its name. */
  readonly overloads?: readonly FunctionEntity[];
}

export interface TypedefEntity extends Declared {
  readonly kind: 'typedef';
  readonly type: Type;
}

export interface EnumeratorEntity extends Declared {
  readonly kind: 'enumerator';
  readonly type: IntegerType;
  readonly value: bigint;
  readonly enumeration: EnumDefinition;
}

/** A class's name, or a `@compatibility_alias` for it. */
export interface ClassEntity extends Declared {
  readonly kind: 'class';
  readonly className: string;
}

export type Entity = VariableEntity | FunctionEntity | TypedefEntity | EnumeratorEntity | ClassEntity;

export interface Tag extends Declared {
  readonly keyword: 'struct' | 'union' | 'enum';
  readonly type: RecordType | IntegerType;
  readonly isDefined: boolean;
}

export class Scope {
  readonly names = new Map<string, Entity>();
  readonly tags = new Map<string, Tag>();

  constructor(readonly parent?: Scope) {}

  lookup(name: string): Entity | undefined {
    return this.names.get(name) ?? this.parent?.lookup(name);
  }

  lookupTag(name: string): Tag | undefined {
    return this.tags.get(name) ?? this.parent?.lookupTag(name);
  }

  /** Innermost first; a hidden one comes after the one that hides it. */
  *entities(): Generator<Entity> {
    yield* this.names.values();
    if (this.parent) yield* this.parent.entities();
  }
}

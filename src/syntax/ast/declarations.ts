import type { Attribute, Declared, Name, Spanned } from './common';
import type { Expression, Initializer } from './expressions';
import type { Compound } from './statements';
import type { FunctionType, TypeSyntax } from './types';

export type StorageClass = 'typedef' | 'extern' | 'static' | 'auto' | 'register';

export interface Specifiers {
  storage?: StorageClass;
  inline?: boolean;
  threadLocal?: boolean;
  /** `__block`. */
  byReference?: boolean;
  /** The type before any declarator: the very node at the bottom of each declarator's type. */
  baseType: TypeSyntax;
}

export interface Declarator extends Name {
  type: TypeSyntax;
  /** The specifiers' attributes too. `_Alignas(x)` is `aligned(x)` and `_Noreturn` is `noreturn`. */
  attributes: Attribute[];
  initializer?: Initializer;
}

/** Variables, typedefs and prototypes. `struct S {...};` has no declarators. */
export interface Declaration extends Declared<'declaration'>, Specifiers {
  declarators: Declarator[];
}

/** `loc` is the name. */
export interface FunctionDefinition extends Declared<'function'>, Specifiers {
  name: string;
  type: FunctionType;
  attributes: Attribute[];
  body: Compound;
}

export interface StaticAssert extends Spanned<'staticAssert'> {
  condition: Expression;
  message?: string;
}

import type { Attribute, Declared, Name, Spanned } from './common';
import type { Declaration, FunctionDefinition, StaticAssert } from './declarations';
import type { Compound } from './statements';
import type { Field, Parameter, TypeSyntax } from './types';

export type Visibility = 'private' | 'protected' | 'public' | 'package';

/** `visibility` is absent when no `@private` or the like comes before it. */
export interface Ivar extends Field {
  visibility?: Visibility;
}

export type MethodTypeQualifier = 'in' | 'out' | 'inout' | 'bycopy' | 'byref' | 'oneway';

export interface MethodParameter extends Parameter {
  name: string;
  qualifiers: MethodTypeQualifier[];
}

/** `loc` is the `-` or `+`. An omitted type is `id`; `(nullable T)` sets `nullability` on the outermost type. */
export interface Method extends Declared<'method'> {
  isClassMethod: boolean;
  selector: string;
  result: TypeSyntax;
  resultQualifiers: MethodTypeQualifier[];
  parameters: MethodParameter[];
  variadic: boolean;
  attributes: Attribute[];
  /** After `@optional`. */
  optional: boolean;
  /** Present in an `@implementation`. */
  body?: Compound;
}

/** One for each declarator; `loc` is the name. */
export interface Property extends Declared<'property'> {
  name: string;
  type: TypeSyntax;
  /** `nonatomic`, `copy`, `class`, `nullable` and so on, as written. The parser refuses unknown ones. */
  modifiers: Name[];
  getter?: string;
  /** With its colon. */
  setter?: string;
  attributes: Attribute[];
  optional: boolean;
}

/** One for each name in `@synthesize a = _a, b;` or `@dynamic a;`; `loc` is the name. */
export interface PropertyImplementation extends Spanned<'synthesize' | 'dynamic'> {
  name: string;
  ivar?: Name;
  isClassProperty: boolean;
}

export interface TypeParameter extends Name {
  variance?: 'covariant' | 'contravariant';
  bound?: TypeSyntax;
}

export type InterfaceMember = Method | Property | Declaration | FunctionDefinition | StaticAssert;
export type ImplementationMember = Method | PropertyImplementation | Declaration | FunctionDefinition | StaticAssert;

/** `loc` is the name; `span` runs from the `@` through `@end`. */
interface Container<Kind extends string, MemberType> extends Declared<Kind> {
  name: string;
  attributes: Attribute[];
  /** In source order, C declarations among them. */
  members: MemberType[];
}

/** A class, or with `category` a category. A class extension has a category whose name is empty. */
export interface Interface extends Container<'interface', InterfaceMember> {
  category?: Name;
  typeParameters: TypeParameter[];
  superclass?: Name;
  superclassTypeArguments: TypeSyntax[];
  protocols: Name[];
  ivars: Ivar[];
}

export interface Implementation extends Container<'implementation', ImplementationMember> {
  category?: Name;
  superclass?: Name;
  ivars: Ivar[];
}

export interface Protocol extends Container<'protocol', InterfaceMember> {
  protocols: Name[];
}

/** `@class A, B;` or `@protocol P, Q;`. */
export interface ForwardDeclaration extends Spanned<'forwardClasses' | 'forwardProtocols'> {
  names: Name[];
}

export interface CompatibilityAlias extends Spanned<'compatibilityAlias'> {
  alias: Name;
  original: Name;
}

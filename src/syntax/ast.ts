/**
 * The untyped syntax tree. Every node has a `kind` and a `loc`, which is where clang would put its caret.
 * A node of kind `error` stands for something already reported: later passes stay silent about it.
 */
import type { Location, SourceFile, Span } from './source';

export interface Name {
  name: string;
  loc: Location;
}

/** `__attribute__((name(args)))`, with `__name__` written as `name`. A bare word in `args` is an `identifier`. */
export interface Attribute extends Name {
  args: Expression[];
}

// Types

export type Ownership = 'strong' | 'weak' | 'autoreleasing' | 'unsafe_unretained';
export type Nullability = 'nullable' | 'nonnull' | 'unspecified';

/** Qualifiers stand where they were written: in `__weak NSString *s`, `ownership` is on the pointee. */
export interface Qualifiers {
  const?: boolean;
  volatile?: boolean;
  restrict?: boolean;
  atomic?: boolean;
  kindof?: boolean;
  ownership?: Ownership;
  nullability?: Nullability;
  attributes?: Attribute[];
}

interface TypeNode extends Qualifiers {
  loc: Location;
}

export type BuiltinTypeName =
  | 'void'
  | '_Bool'
  | 'char'
  | 'signed char'
  | 'unsigned char'
  | 'short'
  | 'unsigned short'
  | 'int'
  | 'unsigned int'
  | 'long'
  | 'unsigned long'
  | 'long long'
  | 'unsigned long long'
  | 'float'
  | 'double'
  | 'long double';

export interface BuiltinType extends TypeNode {
  kind: 'builtin';
  name: BuiltinTypeName;
}

/**
 * A typedef, a class, a type parameter or an unknown name. The parser itself knows only `id`, `Class`, `SEL`,
 * `instancetype` and `__builtin_va_list`. A bare `<NSCopying>` is `id<NSCopying>`.
 */
export interface NamedType extends TypeNode {
  kind: 'named';
  name: string;
  typeArguments?: TypeSyntax[];
  protocols?: Name[];
}

/** `struct S`, or with `fields` its definition. The declarators of one declaration share this very node. */
export interface RecordType extends TypeNode {
  kind: 'record';
  keyword: 'struct' | 'union';
  tag?: string;
  fields?: Field[];
  /** From `#pragma pack`. `packed` and `aligned` are in `attributes`. */
  pack?: number;
}

/** A struct member or an ivar. It has no name when it is padding (`int : 3`) or an anonymous struct or union. */
export interface Field {
  loc: Location;
  name?: string;
  type: TypeSyntax;
  bitWidth?: Expression;
  attributes: Attribute[];
  doc?: string;
}

/**
 * `enum E`, or with `enumerators` its definition. `typedef NS_ENUM(T, E) {...}` arrives as a single
 * `typedef enum E : T {...} E`; `NS_OPTIONS` adds the attribute `flag_enum`.
 */
export interface EnumType extends TypeNode {
  kind: 'enum';
  tag?: string;
  fixedType?: TypeSyntax;
  enumerators?: Enumerator[];
}

export interface Enumerator extends Name {
  value?: Expression;
  attributes: Attribute[];
  doc?: string;
}

export interface TypeofType extends TypeNode {
  kind: 'typeof';
  operand: TypeOrExpression;
}

/** `__auto_type`. */
export interface AutoType extends TypeNode {
  kind: 'auto';
}

export interface PointerType extends TypeNode {
  kind: 'pointer';
  pointee: TypeSyntax;
}

/** `R (^)(A)`. The pointee is a function type, or a typedef of one. */
export interface BlockType extends TypeNode {
  kind: 'block';
  pointee: TypeSyntax;
}

export interface ArrayType extends TypeNode {
  kind: 'array';
  element: TypeSyntax;
  size?: Expression;
}

export interface FunctionType extends TypeNode {
  kind: 'function';
  result: TypeSyntax;
  /** Empty for `(void)` and `()`. Arrays and functions have not decayed. */
  parameters: Parameter[];
  variadic: boolean;
  /** False for `()` and for a K&R definition, whose parameters are filled in. */
  hasPrototype: boolean;
}

export interface Parameter {
  loc: Location;
  name?: string;
  type: TypeSyntax;
  attributes: Attribute[];
}

export interface ErrorType extends TypeNode {
  kind: 'error';
}

export type TypeSyntax =
  | BuiltinType
  | NamedType
  | RecordType
  | EnumType
  | TypeofType
  | AutoType
  | PointerType
  | BlockType
  | ArrayType
  | FunctionType
  | ErrorType;

export type TypeOrExpression =
  { type: TypeSyntax; expression?: undefined } | { type?: undefined; expression: Expression };

// Expressions

interface Node<Kind extends string> {
  kind: Kind;
  loc: Location;
}

/** Also `self`, `super`, `_cmd`, `__func__`, `__FUNCTION__`, `__PRETTY_FUNCTION__`, and the class in `Foo.shared`. */
export interface Identifier extends Node<'identifier'> {
  name: string;
}

/** `type` follows C's rules for the value, radix and suffix. */
export interface IntegerLiteral extends Node<'integer'> {
  value: bigint;
  type: 'int' | 'unsigned int' | 'long' | 'unsigned long' | 'long long' | 'unsigned long long';
}

/** A `float`'s value is already rounded. */
export interface FloatLiteral extends Node<'float'> {
  value: number;
  type: 'float' | 'double' | 'long double';
}

/** `char` for plain and `u8` literals, then `u`, `U` and `L`. */
export type CharacterEncoding = 'char' | 'utf16' | 'utf32' | 'wide';

/** `value` is final: `'\xff'` is -1 and `'ab'` is 0x6162. */
export interface CharacterLiteral extends Node<'character'> {
  value: number;
  encoding: CharacterEncoding;
}

/** Adjacent literals are joined. `units` are the array's elements (UTF-8 bytes for `char`) without the final 0. */
export interface StringLiteral extends Node<'string'> {
  units: number[];
  encoding: CharacterEncoding;
  /** The units decoded, for format checks and messages. */
  text: string;
}

/** `YES` and `NO`, that is `__objc_yes` and `__objc_no`. */
export interface BoolLiteral extends Node<'bool'> {
  value: boolean;
}

export interface Parenthesized extends Node<'paren'> {
  inner: Expression;
}

export type UnaryOperator = '+' | '-' | '!' | '~' | '*' | '&' | '++' | '--';

export interface Unary extends Node<'unary'> {
  operator: UnaryOperator;
  operand: Expression;
}

export interface Postfix extends Node<'postfix'> {
  operator: '++' | '--';
  operand: Expression;
}

export type ArithmeticOperator = '*' | '/' | '%' | '+' | '-' | '<<' | '>>' | '&' | '^' | '|';
export type BinaryOperator = ArithmeticOperator | '<' | '>' | '<=' | '>=' | '==' | '!=' | '&&' | '||' | ',';

/** `loc` is the operator, here and in `assign` and `conditional`. `startOf` gives an expression's first token. */
export interface Binary extends Node<'binary'> {
  operator: BinaryOperator;
  left: Expression;
  right: Expression;
}

/** `operator` is `+` for `+=`, and absent for `=`. */
export interface Assignment extends Node<'assign'> {
  operator?: ArithmeticOperator;
  target: Expression;
  value: Expression;
}

/** `whenTrue` is absent in `a ?: b`. */
export interface Conditional extends Node<'conditional'> {
  condition: Expression;
  whenTrue?: Expression;
  whenFalse: Expression;
}

export type BridgeKind = '__bridge' | '__bridge_transfer' | '__bridge_retained';

export interface Cast extends Node<'cast'> {
  type: TypeSyntax;
  operand: Expression;
  bridge?: BridgeKind;
}

/** Builtins that take only expressions (`__builtin_va_start`, `__builtin_expect`...) are ordinary calls. */
export interface Call extends Node<'call'> {
  callee: Expression;
  args: Expression[];
  closeLoc: Location;
}

export interface Subscript extends Node<'subscript'> {
  base: Expression;
  index: Expression;
}

/** `loc` is the member's name. */
export interface Member extends Node<'member'> {
  base: Expression;
  name: string;
  arrow: boolean;
}

export interface SizeQuery extends Node<'sizeof' | 'alignof'> {
  operand: TypeOrExpression;
}

export interface CompoundLiteral extends Node<'compoundLiteral'> {
  type: TypeSyntax;
  initializer: InitializerList;
}

export interface StatementExpression extends Node<'statementExpression'> {
  body: Compound;
}

/** The association without a type is `default`. */
export interface GenericSelection extends Node<'generic'> {
  control: Expression;
  associations: { loc: Location; type?: TypeSyntax; value: Expression }[];
}

export interface VaArg extends Node<'vaArg'> {
  list: Expression;
  type: TypeSyntax;
}

export interface Offsetof extends Node<'offsetof'> {
  type: TypeSyntax;
  path: Designator[];
}

export interface TypesCompatible extends Node<'typesCompatible'> {
  left: TypeSyntax;
  right: TypeSyntax;
}

/** `^R (A a) {...}`. `result` is absent when it is to be inferred. */
export interface BlockLiteral extends Node<'blockLiteral'> {
  result?: TypeSyntax;
  parameters: Parameter[];
  variadic: boolean;
  attributes: Attribute[];
  body: Compound;
}

/** An unknown name, as in `[Wheelbarrow new]`, is an `expression` receiver that holds an identifier. */
export type Receiver =
  | { kind: 'super'; loc: Location }
  | { kind: 'type'; loc: Location; type: TypeSyntax }
  | { kind: 'expression'; loc: Location; expression: Expression };

/** `loc` is the `[`. `args` has one entry for each colon, then the variadic ones. */
export interface Message extends Node<'message'> {
  receiver: Receiver;
  selector: string;
  selectorLoc: Location;
  args: Expression[];
  closeLoc: Location;
}

export interface ObjCString extends Node<'objcString'> {
  /** It was written in several pieces, none of them from a macro. */
  isJoined?: boolean;
  text: string;
}

/** `@(x)` holds a `paren`; `@1`, `@-1`, `@'a'` and `@YES` hold the literal. */
export interface Boxed extends Node<'boxed'> {
  value: Expression;
}

export interface ArrayLiteral extends Node<'arrayLiteral'> {
  elements: Expression[];
}

export interface DictionaryLiteral extends Node<'dictionaryLiteral'> {
  entries: { key: Expression; value: Expression }[];
}

export interface SelectorLiteral extends Node<'selector'> {
  selector: string;
}

export interface ProtocolLiteral extends Node<'protocolLiteral'> {
  protocol: Name;
}

export interface Encode extends Node<'encode'> {
  /** `_Complex`, which may be encoded though no value can have such a type. */
  isComplex?: boolean;
  type: TypeSyntax;
}

/** `@available(macOS 10.15, *)`, without the `*`. */
export interface Available extends Node<'available'> {
  platforms: { name: string; version: string }[];
}

export type ErrorExpression = Node<'error'>;

export type Expression =
  | Identifier
  | IntegerLiteral
  | FloatLiteral
  | CharacterLiteral
  | StringLiteral
  | BoolLiteral
  | Parenthesized
  | Unary
  | Postfix
  | Binary
  | Assignment
  | Conditional
  | Cast
  | Call
  | Subscript
  | Member
  | SizeQuery
  | CompoundLiteral
  | StatementExpression
  | GenericSelection
  | VaArg
  | Offsetof
  | TypesCompatible
  | BlockLiteral
  | Message
  | ObjCString
  | Boxed
  | ArrayLiteral
  | DictionaryLiteral
  | SelectorLiteral
  | ProtocolLiteral
  | Encode
  | Available
  | ErrorExpression;

/** `.name`, `[index]` or `[index ... last]`. */
export type Designator =
  | { kind: 'field'; loc: Location; name: string }
  | { kind: 'index'; loc: Location; index: Expression; last?: Expression };

export interface InitializerList extends Node<'initializerList'> {
  items: { designators: Designator[]; value: Initializer }[];
}

export type Initializer = Expression | InitializerList;

// Statements

/** A node whose source text can be cut out. */
interface Spanned<Kind extends string> extends Node<Kind> {
  span: Span;
}

export interface Compound extends Spanned<'compound'> {
  body: Statement[];
  closeLoc: Location;
}

export interface ExpressionStatement extends Spanned<'expression'> {
  expression: Expression;
}

/** A lone `;`, or `__attribute__((fallthrough));`. */
export type EmptyStatement = Spanned<'empty'>;

export interface If extends Spanned<'if'> {
  condition: Expression;
  then: Statement;
  otherwise?: Statement;
}

export interface While extends Spanned<'while' | 'doWhile'> {
  condition: Expression;
  body: Statement;
}

export interface For extends Spanned<'for'> {
  initializer?: Declaration | ExpressionStatement;
  condition?: Expression;
  step?: Expression;
  body: Statement;
}

/** A declared `element` has exactly one declarator. */
export interface ForIn extends Spanned<'forIn'> {
  element: Declaration | Expression;
  collection: Expression;
  body: Statement;
}

export interface Switch extends Spanned<'switch'> {
  value: Expression;
  body: Statement;
}

/**
 * Labels are markers in a compound's `body` and own no statement, so a long run of cases does not nest.
 * A labelled statement that is not directly in a compound gets a compound around it.
 */
export interface Case extends Spanned<'case'> {
  value: Expression;
  last?: Expression;
}

export type Default = Spanned<'default'>;

export interface Label extends Spanned<'label'> {
  name: string;
}

export interface Goto extends Spanned<'goto'> {
  label: Name;
}

export type Jump = Spanned<'break' | 'continue'>;

export interface Return extends Spanned<'return'> {
  value?: Expression;
}

/** `parameter` is absent in `@catch (...)`. */
export interface Catch {
  loc: Location;
  parameter?: Parameter;
  body: Compound;
}

export interface Try extends Spanned<'try'> {
  body: Compound;
  catches: Catch[];
  finally?: Compound;
}

export interface Throw extends Spanned<'throw'> {
  value?: Expression;
}

export interface Synchronized extends Spanned<'synchronized'> {
  lock: Expression;
  body: Compound;
}

export interface AutoreleasePool extends Spanned<'autoreleasepool'> {
  body: Compound;
}

export type ErrorStatement = Spanned<'error'>;

export type Statement =
  | Declaration
  | StaticAssert
  | Compound
  | ExpressionStatement
  | EmptyStatement
  | If
  | While
  | For
  | ForIn
  | Switch
  | Case
  | Default
  | Label
  | Goto
  | Jump
  | Return
  | Try
  | Throw
  | Synchronized
  | AutoreleasePool
  | ErrorStatement;

// C declarations

interface Declared<Kind extends string> extends Spanned<Kind> {
  /** The documentation comment before it, without the comment marks. */
  doc?: string;
  /** Whether it stands between `NS_ASSUME_NONNULL_BEGIN` and `NS_ASSUME_NONNULL_END`. */
  assumeNonnull: boolean;
}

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

// Objective-C declarations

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
  selectorLoc: Location;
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
  endLoc: Location;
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

/** A cell's final expression without `;`, or `po EXPR`, which may stand anywhere at a cell's top level. */
export interface CellResult extends Spanned<'result' | 'po'> {
  expression: Expression;
}

/** In a file, the only statements are `declaration` and `staticAssert`. */
export type TopLevel =
  | Statement
  | FunctionDefinition
  | Interface
  | Implementation
  | Protocol
  | ForwardDeclaration
  | CompatibilityAlias
  | CellResult;

export interface TranslationUnit {
  file: SourceFile;
  /** The items of included user headers stand in place. */
  items: TopLevel[];
  /** The user's headers, in the order of first inclusion. */
  userHeaders: SourceFile[];
  /** Such as `Foundation/Foundation.h` and `stdio.h`. `@import Foundation;` counts as the former. */
  systemHeaders: string[];
}

/** Where an expression's first token is. */
export function startOf(expression: Initializer): Location {
  for (let node = expression; ;) {
    if (node.kind === 'binary') node = node.left;
    else if (node.kind === 'assign') node = node.target;
    else if (node.kind === 'conditional') node = node.condition;
    else if (node.kind === 'postfix') node = node.operand;
    else if (node.kind === 'call') node = node.callee;
    else if (node.kind === 'subscript' || node.kind === 'member') node = node.base;
    else return node.loc;
  }
}

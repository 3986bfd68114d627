/*
 * The untyped syntax tree. Every node has a `kind` and a `loc`, which is where clang would put its caret.
 * A node of kind `error` stands for something already reported: later passes stay silent about it.
 */
export type { Attribute, Name } from './common';
export type * from './declarations';
export * from './expressions';
export type * from './objc';
export type * from './statements';
export type * from './top-level';
export type * from './types';

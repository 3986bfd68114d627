export type { CellCompilation, Compilation, CompileOptions, ReadFile, References } from './compilation';
export { encodeType } from './encoding';
export { alignmentOf, sizeOf } from './layout';
export { typeName } from './type-names';

// What every part of the library needs from Foundation. What is made here is autoreleased or immortal.
export { arrayLiteral, elementsOf, makeArray, makeMutableArray } from './collections/array-storage';
export {
  dictionaryLiteral,
  entriesOf,
  makeDictionary,
  makeMutableDictionary,
  valueForKey,
} from './collections/dictionary-storage';
export { enumerate, membersOf } from './collections/fast-enumeration';
export { makeMutableSet, makeSet } from './collections/set-storage';
export { Fields, fieldsOf, storedProperty } from './common/fields';
export { copyOf, describe, isEqual, isKindOf } from './common/messages';
export { checkIndex, checkRange, NOT_FOUND, raise, raiseIn, type Range } from './common/raising';
export { formatString } from './text/format';
export { constantString, makeMutableString, makeString, textOf } from './text/string-storage';
export { bytesOf, makeData, makeMutableData } from './values/data-storage';
export { makeError, storeError } from './values/error';
export { nullObject } from './values/null';
export { makeNumber, scalarOf } from './values/number-storage';
export { makeValue } from './values/value';

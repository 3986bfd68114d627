import type { Topic } from '../../entries';
import { arrayTopic } from './array';
import { cacheTopic } from './cache';
import { dictionaryTopic } from './dictionary';
import { differenceTopic } from './difference';
import { enumeratorTopic } from './enumerator';
import { indexPathTopic } from './index-path';
import { indexSetTopic } from './index-set';
import { mutableArrayTopic } from './mutable-array';
import { mutableDictionaryTopic } from './mutable-dictionary';
import { orderedSetTopic } from './ordered-set';
import { pointerArrayTopic } from './pointer-array';
import { pointerFunctionsTopic } from './pointer-functions';
import { setTopic } from './set';
import { sortDescriptorTopic } from './sort-descriptor';
import { tableFunctionsTopic } from './table-functions';
import { weakTablesTopic } from './weak-tables';

export const collectionTopics: readonly Topic[] = [
  arrayTopic,
  mutableArrayTopic,
  dictionaryTopic,
  mutableDictionaryTopic,
  setTopic,
  orderedSetTopic,
  indexSetTopic,
  indexPathTopic,
  enumeratorTopic,
  sortDescriptorTopic,
  weakTablesTopic,
  pointerArrayTopic,
  pointerFunctionsTopic,
  cacheTopic,
  tableFunctionsTopic,
  differenceTopic,
];

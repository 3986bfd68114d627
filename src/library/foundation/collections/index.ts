import type { Topic } from '../../entries';
import { arrayTopic } from './array';
import { dictionaryTopic } from './dictionary';
import { enumeratorTopic } from './enumerator';
import { mutableArrayTopic } from './mutable-array';
import { setTopic } from './set';
import { sortDescriptorTopic } from './sort-descriptor';

export const collectionTopics: readonly Topic[] = [
  arrayTopic,
  mutableArrayTopic,
  dictionaryTopic,
  setTopic,
  enumeratorTopic,
  sortDescriptorTopic,
];

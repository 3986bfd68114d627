import type { Topic } from '../../entries';
import { binaryHeapTopic } from './binary-heap';
import { bitVectorTopic } from './bit-vector';
import { bridgingTopic } from './bridging';
import { byteOrderTopic } from './byte-order';
import { textFunctionsTopic } from './text-functions';
import { cfCollectionTopic, cfStringTopic } from './values';

export const coreFoundationTopics: readonly Topic[] = [
  bridgingTopic,
  cfStringTopic,
  cfCollectionTopic,
  byteOrderTopic,
  binaryHeapTopic,
  bitVectorTopic,
  textFunctionsTopic,
];

import type { Topic } from '../../entries';
import { binaryHeapTopic } from './binary-heap';
import { bitVectorTopic } from './bit-vector';
import { bridgingTopic } from './bridging';
import { byteOrderTopic } from './byte-order';
import { textFunctionsTopic } from './text-functions';
import { cfStringTopic } from './values';
import { callbacksTopic } from './callbacks';
import { cfArrayTopic } from './array';
import { cfTablesTopic } from './tables';
import { cfEncodingsTopic } from './encodings';
import { cfStringEditingTopic } from './string-editing';

export const coreFoundationTopics: readonly Topic[] = [
  bridgingTopic,
  cfStringTopic,
  cfEncodingsTopic,
  cfStringEditingTopic,
  callbacksTopic,
  cfArrayTopic,
  cfTablesTopic,
  byteOrderTopic,
  binaryHeapTopic,
  bitVectorTopic,
  textFunctionsTopic,
];

import type { Topic } from '../../entries';
import { codingTopic } from './coding';
import { collectionCodingTopic } from './collection-coding';
import { proxiesTopic } from './collection-proxies';
import { observingTopic } from './observing';
import { valueTransformerTopic } from './value-transformer';
import { observationInfoTopic } from './observation-info';

export const keyValueTopics: readonly Topic[] = [
  codingTopic,
  collectionCodingTopic,
  proxiesTopic,
  observingTopic,
  observationInfoTopic,
  valueTransformerTopic,
];

import type { Topic } from '../entries';
import { archivingTopics } from './archiving';
import { collectionTopics } from './collections';
import { eventTopics } from './events';
import { keyValueTopics } from './key-value';
import { textTopics } from './text';
import { dateTopic } from './time/date';
import { valueTopics } from './values';

export const foundationTopics: readonly Topic[] = [
  ...valueTopics,
  ...textTopics,
  ...collectionTopics,
  ...archivingTopics,
  dateTopic,
  ...keyValueTopics,
  ...eventTopics,
];

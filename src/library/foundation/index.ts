import type { Topic } from '../entries';
import { archivingTopics } from './archiving';
import { collectionTopics } from './collections';
import { textTopics } from './text';
import { valueTopics } from './values';

export const foundationTopics: readonly Topic[] = [
  ...valueTopics,
  ...textTopics,
  ...collectionTopics,
  ...archivingTopics,
];

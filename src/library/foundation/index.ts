import type { Topic } from '../entries';
import { archivingTopics } from './archiving';
import { calendarTopics } from './calendar';
import { collectionTopics } from './collections';
import { coreFoundationTopics } from './core-foundation';
import { eventTopics } from './events';
import { keyValueTopics } from './key-value';
import { numberTopics } from './numbers';
import { patternTopics } from './patterns';
import { rareMethodsTopic } from './rare-methods';
import { refusalsTopic } from './refusals';
import { serializationTopics } from './serialization';
import { systemTopics } from './system';
import { textTopics } from './text';
import { dateTopic } from './time/date';
import { valueTopics } from './values';
import { refusedMethodsTopic } from './refused-methods';

export const foundationTopics: readonly Topic[] = [
  ...valueTopics,
  ...textTopics,
  ...collectionTopics,
  ...patternTopics,
  dateTopic,
  ...calendarTopics,
  ...numberTopics,
  ...serializationTopics,
  ...archivingTopics,
  ...systemTopics,
  ...keyValueTopics,
  ...eventTopics,
  ...coreFoundationTopics,
  rareMethodsTopic,
  refusalsTopic,
  refusedMethodsTopic,
];

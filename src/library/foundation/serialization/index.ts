import type { Topic } from '../../entries';
import { jsonTopic } from './json';
import { propertyListTopic } from './property-lists';

export const serializationTopics: readonly Topic[] = [jsonTopic, propertyListTopic];

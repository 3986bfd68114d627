import type { Topic } from '../../entries';
import { jsonTopic } from './json';
import { propertyListTopic } from './property-lists';
import { xmlParserTopic } from './xml-parser';

export const serializationTopics: readonly Topic[] = [jsonTopic, propertyListTopic, xmlParserTopic];

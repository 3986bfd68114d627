import type { Topic } from '../../entries';
import { bridgingTopic } from './bridging';
import { byteOrderTopic } from './byte-order';
import { cfCollectionTopic, cfStringTopic } from './values';

export const coreFoundationTopics: readonly Topic[] = [bridgingTopic, cfStringTopic, cfCollectionTopic, byteOrderTopic];

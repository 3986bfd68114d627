import type { Topic } from '../../entries';
import { coderTopic } from './coder';

export const archivingTopics: readonly Topic[] = [coderTopic];

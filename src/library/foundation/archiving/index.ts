import type { Topic } from '../../entries';
import { archiverTopic } from './archiver';
import { builtInCodingTopic } from './built-in-coding';
import { coderTopic } from './coder';
import { unarchiverTopic } from './unarchiver';

export const archivingTopics: readonly Topic[] = [coderTopic, archiverTopic, unarchiverTopic, builtInCodingTopic];

import type { Topic } from '../../entries';
import { archiverTopic } from './archiver';
import { coderTopic } from './coder';
import { collectionCodingTopic } from './collection-coding';
import { unarchiverTopic } from './unarchiver';
import { valueCodingTopic } from './value-coding';

export const archivingTopics: readonly Topic[] = [
  coderTopic,
  archiverTopic,
  unarchiverTopic,
  valueCodingTopic,
  collectionCodingTopic,
];

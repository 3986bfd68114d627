import type { Topic } from '../../entries';
import { attributedStringTopic } from './attributed-string';
import { characterSetTopic } from './character-set';
import { logTopic } from './log';
import { mutableAttributedStringTopic } from './mutable-attributed-string';
import { mutableStringTopic } from './mutable-string';
import { osLogTopic } from './os-log';
import { scannerTopic } from './scanner';
import { stringTopic } from './string';
import { stringEncodingTopic } from './string-encoding';
import { stringEnumerationTopic } from './string-enumeration';
import { stringPathsTopic } from './string-paths';
import { stringSearchTopic } from './string-search';
import { stringTransformsTopic } from './string-transforms';

export const textTopics: readonly Topic[] = [
  stringTopic,
  stringSearchTopic,
  stringEncodingTopic,
  stringEnumerationTopic,
  stringPathsTopic,
  stringTransformsTopic,
  mutableStringTopic,
  logTopic,
  characterSetTopic,
  scannerTopic,
  attributedStringTopic,
  mutableAttributedStringTopic,
  osLogTopic,
];

import type { Topic } from '../../entries';
import { byteCountFormatterTopic } from './byte-count-formatter';
import { decimalNumberTopic } from './decimal-number';
import { numberFormatterTopic } from './number-formatter';

export const numberTopics: readonly Topic[] = [decimalNumberTopic, numberFormatterTopic, byteCountFormatterTopic];

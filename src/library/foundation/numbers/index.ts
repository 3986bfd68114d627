import type { Topic } from '../../entries';
import { decimalNumberTopic } from './decimal-number';
import { numberFormatterTopic } from './number-formatter';

export const numberTopics: readonly Topic[] = [decimalNumberTopic, numberFormatterTopic];

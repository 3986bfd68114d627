import type { Topic } from '../entries';
import { valueTopics } from './values';

export const foundationTopics: readonly Topic[] = [...valueTopics];

import type { Topic } from '../entries';

export const dispatchTopics: readonly Topic[] = [];

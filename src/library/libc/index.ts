import type { Topic } from '../entries';
import { typesTopic } from './types';

export const libcTopics: readonly Topic[] = [typesTopic];

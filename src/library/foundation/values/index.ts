import type { Topic } from '../../entries';
import { errorTopic } from './error';
import { nullTopic } from './null';
import { valueTopic } from './value';

export const valueTopics: readonly Topic[] = [valueTopic, nullTopic, errorTopic];

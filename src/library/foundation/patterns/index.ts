import type { Topic } from '../../entries';
import { predicateTopic } from './predicate';
import { regularExpressionTopic } from './regular-expression';
import { expressionTopic } from './expression';

export const patternTopics: readonly Topic[] = [regularExpressionTopic, predicateTopic, expressionTopic];

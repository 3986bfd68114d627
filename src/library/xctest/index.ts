import type { Topic } from '../entries';
import { assertionsTopic } from './assertions';
import { expectationsTopic } from './expectations';
import { issuesTopic } from './issues';
import { testCaseTopic } from './test-case';

export const xcTestTopics: readonly Topic[] = [testCaseTopic, assertionsTopic, expectationsTopic, issuesTopic];

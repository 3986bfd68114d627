import { displayTopic } from './display';
import { xcTestAssertionsTopic } from './xctest-assertions';
import { xcTestTopic } from './xctest';
import { xcTestWaitingTopic } from './xctest-waiting';
import { xcTestIssuesTopic } from './xctest-issues';

export const kernelTopics = [displayTopic, xcTestTopic, xcTestAssertionsTopic, xcTestWaitingTopic, xcTestIssuesTopic];

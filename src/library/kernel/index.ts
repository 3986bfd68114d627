import { displayTopic } from './display';
import { xcTestAssertionsTopic } from './xctest-assertions';
import { xcTestTopic } from './xctest';

export const kernelTopics = [displayTopic, xcTestTopic, xcTestAssertionsTopic];

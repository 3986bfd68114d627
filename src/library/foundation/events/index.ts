import type { Topic } from '../../entries';
import { locksTopic } from './locks';
import { notificationsTopic } from './notifications';
import { operationTopic } from './operation';
import { operationQueueTopic } from './operation-queue';
import { runLoopTopic } from './run-loop';
import { threadTopic } from './thread';
import { timerTopic } from './timer';

export const eventTopics: readonly Topic[] = [
  notificationsTopic,
  runLoopTopic,
  timerTopic,
  threadTopic,
  locksTopic,
  operationTopic,
  operationQueueTopic,
];

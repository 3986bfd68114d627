import type { Topic } from '../../entries';
import { locksTopic } from './locks';
import { notificationQueueTopic } from './notification-queue';
import { notificationsTopic } from './notifications';
import { operationTopic } from './operation';
import { operationQueueTopic } from './operation-queue';
import { progressTopic } from './progress';
import { runLoopTopic } from './run-loop';
import { threadTopic } from './thread';
import { timerTopic } from './timer';
import { undoManagerTopic } from './undo-manager';

export const eventTopics: readonly Topic[] = [
  notificationsTopic,
  runLoopTopic,
  timerTopic,
  threadTopic,
  locksTopic,
  operationTopic,
  operationQueueTopic,
  undoManagerTopic,
  notificationQueueTopic,
  progressTopic,
];

import type { Topic } from '../../entries';
import { calendarTopic } from './calendar';
import { dateComponentsTopic } from './date-components';
import { dateFormatterTopic } from './date-formatter';
import { formatterTopic } from './formatter';
import { localeTopic } from './locale';
import { timeZoneTopic } from './time-zone';

export const calendarTopics: readonly Topic[] = [
  localeTopic,
  timeZoneTopic,
  dateComponentsTopic,
  calendarTopic,
  formatterTopic,
  dateFormatterTopic,
];

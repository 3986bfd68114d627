import type { Topic } from '../../entries';
import { calendarTopic } from './calendar';
import { calendarDateTopic } from './calendar-date';
import { componentsFormatterTopic } from './components-formatter';
import { dateComponentsTopic } from './date-components';
import { dateFormatterTopic } from './date-formatter';
import { dateIntervalTopic } from './date-interval';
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
  calendarDateTopic,
  dateIntervalTopic,
  componentsFormatterTopic,
];

import type { Topic } from '../../entries';
import { assertionsTopic } from './assertions';
import { dataTopic } from './data';
import { errorTopic } from './error';
import { exceptionTopic } from './exception';
import { nullTopic } from './null';
import { numberTopic } from './number';
import { rangeTopic, typesTopic } from './types';
import { valueTopic } from './value';

export const valueTopics: readonly Topic[] = [
  typesTopic,
  rangeTopic,
  numberTopic,
  valueTopic,
  nullTopic,
  dataTopic,
  errorTopic,
  exceptionTopic,
  assertionsTopic,
];

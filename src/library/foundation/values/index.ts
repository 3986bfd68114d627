import type { Topic } from '../../entries';
import { affineTransformTopic } from './affine-transform';
import { assertionsTopic } from './assertions';
import { dataTopic } from './data';
import { errorTopic } from './error';
import { exceptionTopic } from './exception';
import { geometryTopic } from './geometry';
import { nullTopic } from './null';
import { numberTopic } from './number';
import { rangeTopic, typesTopic } from './types';
import { urlTopic } from './url';
import { urlComponentsTopic } from './url-components';
import { uuidTopic } from './uuid';
import { valueTopic } from './value';

export const valueTopics: readonly Topic[] = [
  typesTopic,
  rangeTopic,
  numberTopic,
  valueTopic,
  nullTopic,
  dataTopic,
  geometryTopic,
  uuidTopic,
  urlTopic,
  urlComponentsTopic,
  errorTopic,
  exceptionTopic,
  assertionsTopic,
  affineTransformTopic,
];

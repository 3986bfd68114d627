import type { Id } from '../runtime/object';
import { cFunction, extension, method, topic } from './entries';

/** The library knows no HTML, so whoever runs the code says how an object is shown. */
export class Display {
  show: (object: Id) => void = () => undefined;
}

export const richOutputTopic = topic('Rich output', [
  cFunction(
    'void JupyterDisplay(id object)',
    "Shows an object in mid-cell, as a cell's result would be shown.",
    (rt, object: Id) => rt.service(Display).show(object),
  ),
  extension('NSObject', () => [
    method(
      '- (NSDictionary<NSString *, id> *)jupyterMIMEBundle',
      'Define it to draw an object yourself: it maps each MIME type to a string or to data.',
    ),
  ]),
]);

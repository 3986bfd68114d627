import { Catalog } from './catalog';
import { dispatchTopics } from './dispatch';
import { foundationTopics } from './foundation';
import { kernelTopics } from './kernel';
import { libcTopics } from './libc';
import { objcTopics } from './objc';

export { LinkedLibrary } from './linked-library';

export const libraryDeclarations = new Catalog([
  ...objcTopics,
  ...foundationTopics,
  ...dispatchTopics,
  ...libcTopics,
  ...kernelTopics,
]);

import { join } from 'node:path';

// This code runs from a bundle in dist/.
export const PACKAGE_ROOT = join(__dirname, '..');
export const CLI_PATH = join(__dirname, 'cli.js');

export function packageVersion(): string {
  return (require(join(PACKAGE_ROOT, 'package.json')) as { version: string }).version;
}

import type { MimeBundle } from '../src/index';

/** What a terminal shows of a bundle. */
export function plainTextOf(bundle: MimeBundle): string {
  return bundle['text/plain'] ?? `<${Object.keys(bundle).join(', ')}>`;
}

// A typed node no longer says how it was written, as `@1` or as a send, in decimal or in hexadecimal. The text does.
import type { Location } from '../syntax/source';

export function characterAt({ file, offset }: Location): string {
  return file.text.charAt(offset);
}

export function characterBefore({ file, offset }: Location): string {
  return file.text.charAt(offset - 1);
}

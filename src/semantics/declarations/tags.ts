// The names that follow `struct`, `union` and `enum`.
import type { Location } from '../../syntax/source';
import { noteAt, type Checker } from '../checker';
import type { Tag } from '../scope';

/** A definition looks only at the current scope. Returns nothing for a tag that may be declared anew. */
export function findTag(
  checker: Checker,
  keyword: Tag['keyword'],
  name: string | undefined,
  isDefinition: boolean,
  location: Location,
): Tag | undefined {
  if (name === undefined) return undefined;
  const tag = isDefinition
    ? checker.scope.tags.get(name)
    : (checker.scope.lookupTag(name) ?? checker.library.lookupTag(keyword, name));
  if (!tag) return undefined;
  if (tag.keyword === keyword && !(isDefinition && tag.isDefined)) return tag;
  if (checker.isOwn(tag)) {
    const problem =
      tag.keyword === keyword
        ? `redefinition of '${name}'`
        : `use of '${name}' with tag type that does not match previous declaration`;
    checker.error(location, problem, ...noteAt(tag, 'previous definition is here'));
  }
  return undefined;
}

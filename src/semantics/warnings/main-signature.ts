// What `main` may look like.
import type { Location } from '../../syntax/source';
import { INT, isCString } from '../basic-types';
import type { Checker } from '../checker';
import { areCompatible } from '../compatibility';
import type { FunctionType } from '../types';

const ORDINALS = ['first', 'second', 'third', 'fourth'];

export function checkMainSignature(
  checker: Checker,
  { result, parameters }: FunctionType,
  isStatic: boolean,
  location: Location,
): void {
  if (isStatic) checker.warn(location, 'main', "'main' should not be declared static");
  if (!areCompatible(result, INT)) checker.warn(location, 'main-return-type', "return type of 'main' is not 'int'");
  if (parameters.length > ORDINALS.length) {
    checker.error(location, `too many parameters (${parameters.length}) for 'main': must be 0, 2, or 3`);
    return;
  }
  if (parameters.length === 1) checker.warn(location, 'main', "only one parameter on 'main' declaration");
  parameters.forEach((type, index) => {
    const fits =
      index === 0
        ? areCompatible(type, INT)
        : type.kind === 'error' || (type.kind === 'pointer' && isCString(type.pointee));
    if (!fits)
      checker.error(
        location,
        `${ORDINALS[index]} parameter of 'main' must be of type '${index === 0 ? 'int' : 'char **'}'`,
      );
  });
}

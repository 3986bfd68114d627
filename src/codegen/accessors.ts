// Synthesized getters and setters. They follow the property's attributes, with ARC or without.
import type { Accessor, MethodDefinition } from '../semantics/tree';
import type { FunctionType, Type } from '../semantics/types';
import { sendText } from './calls';
import type { Emitter } from './emitter';
import { emitFunction } from './functions';
import { placeOfIvar } from './lvalues';
import { assign, own } from './ownership';
import { read, wholeValue, write, type Place } from './places';
import { isCounted, isManagedRecord } from './representation';
import type { Script } from './script';

const ID: Type = { kind: 'object' };
const ZONE: Type = { kind: 'pointer', pointee: { kind: 'void' } };
const COPY_WITH_ZONE: FunctionType = { kind: 'function', result: ID, parameters: [ZONE], variadic: false };

export function emitAccessor(script: Script, name: string, { location }: MethodDefinition, accessor: Accessor): string {
  // The accessor counts by itself, so its signature gives the function nothing to do.
  const signature: FunctionType = { ...accessor.signature, returnsRetained: true };
  const body = { name, location, end: location, signature, parameters: [], statements: [] };
  const begin = (f: Emitter): void => {
    const place = placeOfIvar(f, 'self', accessor.ivar);
    if (accessor.role === 'getter') f.emit(`return ${getterResult(f, place, accessor)};`);
    else emitSetter(f, place, accessor);
  };
  return emitFunction(script, body, { hidden: 'self,cmd,given', begin });
}

function getterResult(f: Emitter, place: Place, { atomic, storage, signature }: Accessor): string {
  const operand = read(f, place);
  if (isManagedRecord(place.type)) return own(f, operand, place.type).text;
  if (!isCounted(place.type)) return operand.text;
  const object = storage === 'weak' ? `loadWeak(${operand.text})` : operand.text;
  if (signature.returnsRetained) return `retain(${object})`;
  return storage === 'weak' || (atomic && storage !== 'assign') ? `pools.handOff(retain(${object}))` : object;
}

function emitSetter(f: Emitter, place: Place, { storage }: Accessor): void {
  const { type } = place;
  if (isManagedRecord(type)) assign(f, place, { text: 'given' });
  else if (!isCounted(type) || storage === 'assign') write(f, place, wholeValue('given', type));
  else if (storage === 'weak') write(f, place, { text: 'formWeak(given)' });
  else {
    const copied = (): string => `given===null?null:${sendText(f, 'given', 'copyWithZone:', COPY_WITH_ZONE, ',0')}`;
    const kept =
      storage === 'copy' ? copied() : f.arc && type.kind === 'block' ? 'blocks.copy(given)' : 'retain(given)';
    assign(f, { ...place, type: { ...type, ownership: 'strong' } }, { text: f.temporary(kept) });
  }
}

// Zones. As on today's Macs, all memory comes from one.
import type { Int64 } from '../../machine/integers';
import type { Pointer } from '../../machine/memory';
import { cFunction, topic } from '../entries';
import { reallocate } from '../libc/stdlib';
import { defaultZone } from './root-members';

export const zonesTopic = topic('Zones', [
  cFunction('NSZone *NSDefaultMallocZone(void)', 'The one zone.', defaultZone),
  cFunction(
    'NSZone *NSCreateZone(NSUInteger startSize, NSUInteger granularity, BOOL canFree)',
    'The one zone.',
    defaultZone,
  ),
  cFunction('NSZone *NSZoneFromPointer(void *ptr)', 'The one zone.', defaultZone),
  cFunction('void NSRecycleZone(NSZone *zone)', 'Does nothing, since the one zone stays.', () => {}),
  cFunction('BOOL NSShouldRetainWithZone(id anObject, NSZone *requestedZone)', 'Always YES.', () => true),
  cFunction('void *NSZoneMalloc(NSZone *zone, NSUInteger size)', 'As `malloc`.', (rt, _zone: Pointer, size: Int64) =>
    reallocate(rt, 0, size),
  ),
  cFunction(
    'void *NSZoneCalloc(NSZone *zone, NSUInteger numElems, NSUInteger byteSize)',
    'As `calloc`.',
    (rt, _zone: Pointer, count: Int64, size: Int64) => reallocate(rt, 0, Number(count) * Number(size)),
  ),
  cFunction(
    'void *NSZoneRealloc(NSZone *zone, void *ptr, NSUInteger size)',
    'As `realloc`.',
    (rt, _zone: Pointer, pointer: Pointer, size: Int64) => reallocate(rt, pointer, size),
  ),
  cFunction('void NSZoneFree(NSZone *zone, void *ptr)', 'As `free`.', (rt, _zone: Pointer, pointer: Pointer) =>
    rt.heap.free(pointer),
  ),
]);

/** Records changes to lasting state, so that a failed cell can be taken back at a cost that only its size decides. */
export class UndoLog {
  private readonly steps: (() => void)[] = [];

  set<Key, Value>(map: Map<Key, Value>, key: Key, value: Value): void {
    this.remember(map, key);
    map.set(key, value);
  }

  delete<Key, Value>(map: Map<Key, Value>, key: Key): void {
    this.remember(map, key);
    map.delete(key);
  }

  /** Sets a value in a map of maps. */
  setNested<Value>(maps: Map<string, Map<string, Value>>, outerKey: string, key: string, value: Value): void {
    const inner = maps.get(outerKey);
    if (inner) this.set(inner, key, value);
    else this.set(maps, outerKey, new Map([[key, value]]));
  }

  /** Call it before changing the properties that an object already has. */
  snapshot(object: object): void {
    const before = { ...object };
    this.steps.push(() => Object.assign(object, before));
  }

  rollBack(): void {
    for (let step; (step = this.steps.pop());) step();
  }

  forget(): void {
    this.steps.length = 0;
  }

  private remember<Key, Value>(map: Map<Key, Value>, key: Key): void {
    const before = map.get(key);
    this.steps.push(() => (before === undefined ? map.delete(key) : map.set(key, before)));
  }
}

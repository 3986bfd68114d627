// Attaches compiled classes and categories, for the first time or again.
import { Method, MethodList, methodName, type ObjcClass } from './class';
import { Code, type Implementation } from './code';
import type { Journal } from './edits';
import { ownStrongOffsets, type Ivar } from './ivars';
import { shapeOf } from './kinds';
import { reshapeClass } from './migration';
import type { ObjcObject } from './object';
import type { Protocol, ProtocolProperty } from './protocols';
import type { Runtime } from './runtime';

export interface CompiledMethod {
  readonly selector: string;
  readonly isClassMethod: boolean;
  readonly types: string;
  readonly declaration: string | undefined;
  readonly place: string;
  readonly implementation: Implementation;
  readonly callsSuper?: boolean;
  readonly isAbstract?: boolean;
}

/** An `@implementation`. */
export interface CompiledImplementation {
  readonly cls: ObjcClass;
  readonly categoryName: string | undefined;
  readonly superclass: ObjcClass | null;
  readonly place: string;
  readonly ivars: readonly Omit<Ivar, 'owner'>[];
  readonly methods: readonly CompiledMethod[];
  readonly properties: readonly ProtocolProperty[];
  readonly protocols: readonly Protocol[];
}

const DESTRUCTOR = '.cxx_destruct';

export class Implementations {
  /** For the class side of each implementation: how to undo what its `+load` did. */
  private readonly journals = new Map<MethodList, Journal>();
  /** Those whose `+load` has yet to run. */
  private readonly unloaded = new Set<MethodList>();
  private releases: (() => void)[] = [];

  constructor(private readonly runtime: Runtime) {}

  /** Runs no user code. A class's superclass, if it is new too, must be attached first. */
  attach(compiled: CompiledImplementation): void {
    const { cls, categoryName, place } = compiled;
    const isNew = !findList(cls.isa, categoryName);
    const subject = categoryName === undefined ? `class ${cls.name}` : `category ${cls.name} (${categoryName})`;
    this.runtime.changes.record(isNew ? 'added' : 'replaced', subject, place);
    const classSide = findList(cls.isa, categoryName);
    for (const undo of (classSide && this.journals.get(classSide))?.splice(0).reverse() ?? []) undo();
    if (categoryName === undefined) this.defineClass(compiled, isNew);
    const methods = [...compiled.methods, ...(categoryName === undefined ? this.destructorOf(cls, place) : [])];
    for (const side of [cls, cls.isa]) {
      const own = methods.filter(({ isClassMethod }) => isClassMethod === side.isMetaclass);
      const properties = compiled.properties.filter(({ isClassProperty }) => isClassProperty === side.isMetaclass);
      this.fillList(findList(side, categoryName) ?? addList(side, categoryName), own);
      side.properties.set(categoryName ?? '', () => properties);
    }
    cls.protocols.set(categoryName ?? '', () => compiled.protocols);
    this.unloaded.add(findList(cls.isa, categoryName)!);
    // A new body also replaces the old one wherever else that has been installed.
    if (!isNew) this.runtime.classes.flushAllCaches();
    for (const side of [cls, cls.isa]) side.flushCaches();
  }

  private defineClass({ cls, superclass, ivars, place }: CompiledImplementation, isNew: boolean): void {
    const { changes, classes } = this.runtime;
    if (!isNew) {
      if (superclass !== cls.superclass)
        changes.record('changed', `class ${cls.name}`, `its superclass is now ${superclass?.name}`);
      const absentFrom = (others: readonly Omit<Ivar, 'owner'>[]) => (ivar: Omit<Ivar, 'owner'>) =>
        !others.some(({ name, encoding }) => name === ivar.name && encoding === ivar.encoding);
      for (const { name } of cls.ivars.filter(absentFrom(ivars))) changes.record('removed', `ivar ${cls.name}.${name}`);
      for (const { name } of ivars.filter(absentFrom(cls.ivars))) changes.record('added', `ivar ${cls.name}.${name}`);
    }
    const owned = ivars.map((ivar) => ({ ...ivar, owner: cls }));
    this.releases.push(reshapeClass(cls, superclass, owned));
    cls.place = place;
    cls.initialization = 'pending';
    classes.register(cls);
  }

  /** The method that clang adds to a class with ivars that ARC manages. `dispose` does the same work without a send. */
  private destructorOf(cls: ObjcClass, place: string): CompiledMethod[] {
    if (
      !cls.ivars.some(
        ({ strongOffsets, ownership }) => strongOffsets.length > 0 || ownership === 'weak' || ownership === 'strong',
      )
    )
      return [];
    const implementation: Implementation = {
      shape: shapeOf('void', ['object', 'selector']),
      run: (self) => void this.runtime.lifetimes.releaseIvars(self as ObjcObject, ownStrongOffsets(cls)),
    };
    return [
      { selector: DESTRUCTOR, isClassMethod: false, types: 'v16@0:8', declaration: undefined, place, implementation },
    ];
  }

  private fillList(list: MethodList, methods: readonly CompiledMethod[]): void {
    const { changes, selectors } = this.runtime;
    const { owner, categoryName } = list;
    const leftOut = new Set(list.all());
    for (const {
      selector: selectorName,
      types,
      declaration,
      place,
      implementation,
      callsSuper = false,
      isAbstract = false,
    } of methods) {
      const selector = selectors.named(selectorName);
      const name = methodName(owner, selectorName, categoryName);
      const earlier = list.find(selector);
      const method = earlier ?? new Method(list, selector, types, new Code(this.runtime, name, implementation));
      if (earlier) earlier.ownCode.define(implementation);
      else list.add(method);
      Object.assign(method, { types, declaration, place, callsSuper, isAbstract });
      leftOut.delete(method);
      if (selectorName !== DESTRUCTOR) changes.record(earlier ? 'replaced' : 'added', name);
      if (earlier) continue;
      // What was added at run time for want of this method gives way to it.
      for (const other of owner.methodLists.filter(({ provenance }) => provenance === 'runtime')) {
        const added = other.find(selector);
        if (added && categoryName === undefined) other.remove(added);
      }
    }
    for (const method of leftOut) this.removeMethod(method);
  }

  private removeMethod(method: Method): void {
    const { list, code, ownCode } = method;
    list.remove(method);
    if (method.selector.name !== DESTRUCTOR) this.runtime.changes.record('removed', ownCode.name);
    if (code === ownCode) return;
    // The method that it was exchanged with gets its own body back.
    const others = list.owner.ancestry().flatMap((cls) => cls.methodLists.flatMap((each) => each.made()));
    for (const other of others) if (other.code === ownCode) other.code = code;
  }

  /** Calls the `+load` methods of what was attached: classes, superclasses first, then categories. */
  load(): void {
    for (const releaseDropped of this.releases.splice(0)) releaseDropped();
    const isReady = (list: MethodList): boolean => list.owner.instanceClass.state !== 'declared';
    const ready = [...this.unloaded].filter(isReady);
    for (const list of ready) this.unloaded.delete(list);
    const classes = ready.filter(({ categoryName }) => categoryName === undefined);
    for (const list of [...classes, ...ready.filter(({ categoryName }) => categoryName !== undefined)])
      this.callLoad(list);
  }

  private callLoad(list: MethodList): void {
    const { edits, pools, selectors } = this.runtime;
    const { selector, shape } = selectors.voidMessage('load');
    const method = list.find(selector);
    if (!method) return;
    this.journals.set(list, (edits.journal = []));
    const pool = pools.push();
    method.code.entry(shape).run(list.owner.instanceClass, selector);
    edits.journal = undefined;
    pools.pop(pool);
  }
}

function findList(side: ObjcClass, categoryName: string | undefined): MethodList | undefined {
  return side.methodLists.find((list) => list.provenance === 'source' && list.categoryName === categoryName);
}

function addList(side: ObjcClass, categoryName: string | undefined): MethodList {
  const list = new MethodList(side, 'source', categoryName);
  if (categoryName === undefined) side.methodLists.push(list);
  else side.methodLists.unshift(list);
  return list;
}

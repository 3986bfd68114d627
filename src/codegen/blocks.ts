import type { BlockLayout, Capture } from '../runtime/blocks';
import { sizeOf } from '../semantics';
import type { ExpressionOf, VariableSymbol } from '../semantics/tree';
import { lineOf } from '../syntax/source';
import type { Emitter } from './emitter';
import { emitFunction } from './functions';
import type { Operand } from './operands';
import { releaseText } from './ownership';
import { read, wholeValue, write } from './places';
import {
  BLOCK_PREFIX,
  hinted,
  isCounted,
  isManagedRecord,
  kindOf,
  shapeOfFunction,
  strongOffsetsOf,
} from './representation';
import { allocateLocal, bindBox, placeOfVariable } from './variables';

function captureOf({ name, type, byReference }: VariableSymbol): Capture {
  if (byReference) return { name, kind: 'box' };
  if (isManagedRecord(type)) return { name, kind: 'record', strongOffsets: strongOffsetsOf(type) };
  if (!isCounted(type)) return { name, kind: 'plain' };
  if (type.ownership === 'weak' || type.ownership === 'unsafe') return { name, kind: type.ownership };
  return { name, kind: type.kind === 'block' ? 'block' : 'strong' };
}

function bindCaptures(inner: Emitter, symbols: readonly VariableSymbol[]): void {
  symbols.forEach((symbol, index) => {
    const captured = `block.captured[${index}]`;
    if (symbol.byReference) {
      const box = inner.local('null');
      inner.emit(`${box}=${captured};`);
      bindBox(inner, symbol, box);
      return;
    }
    inner.withTemporaries(() =>
      write(
        inner,
        allocateLocal(inner, symbol),
        wholeValue(inner.temporary(hinted(captured, kindOf(symbol.type))), symbol.type),
      ),
    );
  });
}

export function blockLiteral(f: Emitter, { body, captures, encoding, location }: ExpressionOf<'block'>): Operand {
  const symbols = captures.filter(({ byReference, linkName }) => !(byReference && linkName !== undefined));
  const invoke = emitFunction(f.script, body, {
    hidden: 'block',
    isBlock: true,
    begin: (inner) => bindCaptures(inner, symbols),
  });
  const description: Omit<BlockLayout, 'invoke'> = {
    name: body.name,
    place: `${location.file.name}:${lineOf(location)}`,
    encoding,
    shape: shapeOfFunction(body.signature, BLOCK_PREFIX),
    captures: symbols.map(captureOf),
    capturedSize: symbols.reduce((size, { type, byReference }) => size + (byReference ? 8 : sizeOf(type)), 0),
    addresses: undefined,
    adapters: undefined,
  };
  const layout = f.script.freshName('k');
  const layoutText = `{...${f.constant(description)},invoke:${invoke}}`;
  const text = `const ${layout}=${symbols.length === 0 ? `blocks.makeGlobal(${layoutText})` : layoutText};`;
  f.script.add([{ text, frame: undefined }]);
  if (symbols.length === 0) return { text: layout };

  f.at(location);
  const block = f.local('null');
  const texts = symbols.map((symbol) => f.boxes.get(symbol) ?? read(f, placeOfVariable(f, symbol)).text);
  f.emit(`${block}=blocks.makeOnStack(${layout},[${texts}]);`);
  if (f.arc) holdCaptures(f, block, symbols, description.captures);
  // On a Mac the block's memory stays intact until its function returns.
  else if (!f.isTopLevel) f.atExit.push(`expire(${block});`);
  return { text: f.temporary(block) };
}

/** Under ARC a literal retains what it captures until its scope ends. */
function holdCaptures(
  f: Emitter,
  block: string,
  symbols: readonly VariableSymbol[],
  captures: readonly Capture[],
): void {
  const releases: string[] = [];
  symbols.forEach(({ type }, index) => {
    const { kind, strongOffsets } = captures[index];
    const captured = `${block}.captured[${index}]`;
    if (kind === 'record') f.emit(`retainFields(${captured},${f.constant(strongOffsets)});`);
    else if (kind === 'strong' || kind === 'block') f.emit(`retain(${captured});`);
    else return;
    releases.unshift(releaseText(f, captured, type));
  });
  if (releases.length > 0)
    f.scopes.defer('block', () => f.emit(`if(${block}!==null){${releases.join('')}${block}=null;}`));
}

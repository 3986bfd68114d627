/* C declarations, function definitions and initializers. */
import type * as ast from '../ast';
import { stringLiteral } from '../literals';
import type { Token } from '../token';
import { parseDeclarator, type ParsedDeclarator } from './declarators';
import { parseAssignment, parseConditional } from './expressions';
import { startsDeclaration } from './lookahead';
import type { Parser } from './parser';
import { enclosed, skipConstruct } from './recovery';
import { parseSpecifiers, type ParsedSpecifiers } from './specifiers';
import { parseBody } from './statements';

interface Head extends ParsedSpecifiers {
  first: Token;
  startIndex: number;
  assumeNonnull: boolean;
  declarators: ast.Declarator[];
}

/** The specifiers and the first declarator, which is as far as all kinds of declaration look alike. */
export function parseDeclarationHead(p: Parser): Head {
  const { token: first, index: startIndex } = p;
  const { assumeNonnull } = p.pragmas;
  const head: Head = { first, startIndex, assumeNonnull, ...parseSpecifiers(p, 'declaration'), declarators: [] };
  const { baseType, storage } = head.specifiers;
  const isTagged = baseType.kind === 'record' || baseType.kind === 'enum';
  const lacksSemicolon =
    isTagged &&
    p.previous.text === '}' &&
    p.token.startsLine &&
    (p.is('@') || (storage !== 'typedef' && startsDeclaration(p)));
  const hasDeclarator =
    p.atReplacedName ||
    !(p.is(';') || p.atEnd || lacksSemicolon || (isTagged && p.token.kind === 'identifier' && !p.isName()));

  if (hasDeclarator) addDeclarator(p, head, parseDeclarator(p, baseType, 'named', head.attributes));
  else if (head.sdkEnumName && storage === 'typedef')
    addDeclarator(p, head, { ...head.sdkEnumName, type: baseType, attributes: head.attributes });
  else if (storage === 'typedef') p.sink.warning(first, 'typedef requires a name', '-Wmissing-declarations');
  else if (!isTagged && p.is(';'))
    p.sink.warning(first, 'declaration does not declare anything', '-Wmissing-declarations');
  return head;
}

function addDeclarator(
  p: Parser,
  head: Head,
  { name = '', loc, type, attributes, byReference }: ParsedDeclarator,
): void {
  if (byReference) head.specifiers.byReference = true;
  p.declare(name, head.specifiers.storage === 'typedef' ? 'typedef' : 'value');
  head.declarators.push({ name, loc, type, attributes });
}

export function declarationOf(p: Parser, { first, assumeNonnull, specifiers, declarators }: Head): ast.Declaration {
  return {
    kind: 'declaration',
    loc: first,
    span: p.spanFrom(first),
    doc: p.docOf(first),
    assumeNonnull,
    ...specifiers,
    declarators,
  };
}

/** Initializers, further declarators and the `;`. After an error the names stay declared, which avoids cascades. */
export function finishDeclaration(p: Parser, head: Head): ast.Declaration {
  const { declarators, specifiers } = head;
  p.attempt(
    () => {
      while (declarators.length > 0) {
        const declarator = declarators[declarators.length - 1];
        if (p.accept('=')) {
          // This stays if the initializer cannot be parsed.
          declarator.initializer = { kind: 'error', loc: p.token };
          declarator.initializer = parseInitializer(p);
        }
        if (!p.accept(',')) break;
        addDeclarator(p, head, parseDeclarator(p, specifiers.baseType, 'named', head.attributes));
      }
      p.expectSemicolon(
        declarators.length > 0
          ? 'at end of declaration'
          : `after ${specifiers.baseType.loc === head.first ? head.first.text : 'type'}`,
      );
    },
    () => skipConstruct(p, head.startIndex),
  );
  return declarationOf(p, head);
}

export function parseLocalDeclaration(p: Parser): ast.Declaration {
  const head = parseDeclarationHead(p);
  if (!p.is('{') || head.declarators[0]?.type.kind !== 'function') return finishDeclaration(p, head);
  p.error('function definition is not allowed here');
  skipConstruct(p, p.index);
  return declarationOf(p, head);
}

export function parseExternalDeclaration(p: Parser): ast.Declaration | ast.FunctionDefinition {
  const head = parseDeclarationHead(p);
  const declarator = head.declarators.at(0);
  if (declarator?.type.kind !== 'function') return finishDeclaration(p, head);
  const { name, loc, type, attributes } = declarator;
  if (!type.hasPrototype && type.parameters.length > 0) parseParameterDeclarations(p, type.parameters);
  else if (!p.is('{')) return finishDeclaration(p, head);

  const { first, assumeNonnull, specifiers } = head;
  if (specifiers.storage === 'typedef') p.fail("function definition declared 'typedef'");
  const body = parseBody(p, type.parameters);
  return {
    kind: 'function',
    loc,
    span: p.spanFrom(first),
    doc: p.docOf(first),
    assumeNonnull,
    ...specifiers,
    name,
    type,
    attributes,
    body,
  };
}

/** The declarations between a K&R definition's `)` and `{`. */
function parseParameterDeclarations(p: Parser, parameters: ast.Parameter[]): void {
  p.inScope(() => {
    while (startsDeclaration(p)) {
      for (const { name, loc, type, attributes } of finishDeclaration(p, parseDeclarationHead(p)).declarators) {
        const parameter = parameters.find((each) => each.name === name);
        if (parameter) Object.assign(parameter, { loc, type, attributes });
        else p.error(`parameter named '${name}' is missing`, loc);
      }
    }
  });
}

export function parseStaticAssert(p: Parser): ast.StaticAssert {
  const loc = p.advance();
  p.expect('(');
  const condition = parseConditional(p);
  const pieces: Token[] = [];
  if (p.accept(',')) {
    while (p.token.kind === 'string') pieces.push(p.advance());
    if (pieces.length === 0) p.fail('expected string literal for diagnostic message in static_assert');
  }
  p.expect(')');
  p.expectSemicolon('after static_assert');
  const message = pieces.length > 0 ? stringLiteral(pieces, p.sink).text : undefined;
  return { kind: 'staticAssert', loc, span: p.spanFrom(loc), condition, message };
}

function parseInitializer(p: Parser): ast.Initializer {
  return p.is('{') ? p.nested(parseInitializerList) : parseAssignment(p);
}

export function parseInitializerList(p: Parser): ast.InitializerList {
  const loc = p.token;
  const items: ast.InitializerList['items'] = [];
  const parseItems = (): void => {
    while (!p.is('}')) {
      items.push({ designators: parseDesignation(p), value: parseInitializer(p) });
      if (!p.accept(',')) break;
    }
  };
  enclosed(p, '}', parseItems, () => void items.push({ designators: [], value: { kind: 'error', loc } }));
  return { kind: 'initializerList', loc, items };
}

function parseDesignation(p: Parser): ast.Designator[] {
  if (p.isName() && p.peek().text === ':') {
    const field = p.expectName();
    p.advance();
    p.sink.warning(field.loc, 'use of GNU old-style field designator extension', '-Wgnu-designator');
    return [{ kind: 'field', ...field }];
  }
  if (!p.is('.') && !atIndexDesignator(p)) return [];
  const designators = parseDesignators(p);
  p.expect('=', 'after designator');
  return designators;
}

/** Tells `[2] = x` from a message. */
function atIndexDesignator(p: Parser): boolean {
  let at = p.index;
  while (p.tokens[at].text === '[' && p.partnerOf(at) >= 0) {
    at = p.partnerOf(at) + 1;
    while (p.tokens[at].text === '.' && p.tokens[at + 1].kind === 'identifier') at += 2;
  }
  return at > p.index && p.tokens[at].text === '=';
}

export function parseDesignators(p: Parser): ast.Designator[] {
  const designators: ast.Designator[] = [];
  for (;;) {
    const loc = p.token;
    if (p.accept('.')) designators.push({ kind: 'field', ...p.expectName('a field designator') });
    else if (p.accept('[')) {
      designators.push({
        kind: 'index',
        loc,
        index: parseConditional(p),
        last: p.accept('...') ? parseConditional(p) : undefined,
      });
      p.expect(']');
    } else return designators;
  }
}

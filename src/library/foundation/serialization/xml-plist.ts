import type * as Xml from 'fast-xml-parser';
import { bytesOfUnits, textOfUnits } from '../text/byte-strings';
import { generalText } from '../text/float-format';
import { SECONDS_1970_TO_2001 } from '../values/date';
import { FormatError, isInteger64, MOST_NESTING, PlistDate, Uid, type Plist } from './plist';
import { ENTITIES } from './xml-events';

const HEADER = `<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE plist PUBLIC "-//Apple//DTD PLIST 1.0//EN" "http://www.apple.com/DTDs/PropertyList-1.0.dtd">
<plist version="1.0">`;
const UID_KEY = 'CF$UID';

function escaped(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}

function realText(value: number): string {
  if (Number.isNaN(value)) return 'nan';
  if (!Number.isFinite(value)) return value < 0 ? '-infinity' : '+infinity';
  return value === 0 ? '0.0' : (value < 0 ? '-' : '') + generalText(Math.abs(value), 17, false);
}

function writeValue(value: Plist, depth: number, lines: string[]): void {
  const add = (line: string): void => void lines.push('\t'.repeat(depth) + line);
  if (typeof value === 'string') return add(`<string>${escaped(value)}</string>`);
  if (typeof value === 'boolean') return add(`<${value}/>`);
  if (typeof value === 'bigint') return add(`<integer>${value}</integer>`);
  if (typeof value === 'number') return add(`<real>${realText(value)}</real>`);
  if (value instanceof Uid) return writeValue(new Map([[UID_KEY, BigInt(value.index)]]), depth, lines);
  if (value instanceof PlistDate) {
    const text = new Date(Math.floor(value.seconds + SECONDS_1970_TO_2001) * 1000).toJSON() as string | null;
    if (text === null) throw new FormatError('a date is out of range');
    return add(`<date>${text.replace('.000', '')}</date>`);
  }
  if (Array.isArray(value)) {
    if (value.length === 0) return add('<array/>');
    add('<array>');
    for (const element of value) writeValue(element, depth + 1, lines);
    return add('</array>');
  }
  if (value instanceof Map) {
    if (value.size === 0) return add('<dict/>');
    add('<dict>');
    for (const key of [...value.keys()].sort()) {
      add(`\t<key>${escaped(key)}</key>`);
      writeValue(value.get(key)!, depth + 1, lines);
    }
    return add('</dict>');
  }
  // Lines end at column 76, where a tab counts as eight.
  const [text, width] = [btoa(textOfUnits(value)), 76 - 8 * Math.min(depth, 8)];
  add('<data>');
  for (let start = 0; start < text.length; start += width) add(text.slice(start, start + width));
  add('</data>');
}

export function writeXmlPlist(value: Plist): string {
  const lines = [HEADER];
  writeValue(value, 0, lines);
  return `${lines.join('\n')}\n</plist>\n`;
}

/** The parser's form: one property, from the tag to the children, or from `#text` to the text. */
type XmlNode = Record<string, XmlNode[] | string>;
type Element = readonly [tag: string, children: XmlNode[]];

function elementsIn(nodes: XmlNode[]): Element[] {
  return nodes
    .map((node) => Object.entries(node)[0])
    .filter((entry): entry is [string, XmlNode[]] => entry[0] !== '#text');
}

function unescaped(text: string): string {
  return text.replace(/&(#?)(\w+);/g, (_, isNumeric: string, name: string) => {
    const code = Number(`0${name}`);
    if (isNumeric && code <= 0x10ffff) return String.fromCodePoint(code);
    return ENTITIES.get(name) ?? refuse('Encountered unknown ampersand-escape sequence');
  });
}

function refuse(message: string): never {
  throw new FormatError(message);
}

function textIn(nodes: XmlNode[], decode = unescaped): string {
  return nodes
    .map((node) => {
      const [[tag, content]] = Object.entries(node);
      if (typeof content === 'string') return decode(content);
      return tag === '#cdata' ? textIn(content, String) : refuse(`Encountered unexpected tag ${tag}`);
    })
    .join('');
}

function readDictionary(elements: Element[]): Plist {
  const dictionary = new Map<string, Plist>();
  for (let index = 0; index < elements.length; index += 2) {
    if (elements[index][0] !== 'key') refuse('Found non-key inside <dict>');
    dictionary.set(
      textIn(elements[index][1]),
      readValue(elements[index + 1] ?? refuse('Value missing for key inside <dict>')),
    );
  }
  const uid = dictionary.get(UID_KEY);
  return dictionary.size === 1 && typeof uid === 'bigint' ? new Uid(Number(uid)) : dictionary;
}

function readLeaf(tag: string, text: string): Plist {
  if (tag === 'integer' && /^[+-]?(\d{1,20}|0x[\da-f]{1,16})$/i.test(text)) {
    const value = BigInt(text.replace(/^[+-]/, '')) * (text.startsWith('-') ? -1n : 1n);
    if (isInteger64(value)) return value;
  } else if (tag === 'real' && text !== '') {
    const value = Number(text.replace(/inf(inity)?$/i, 'Infinity'));
    if (!Number.isNaN(value) || text.toLowerCase() === 'nan') return value;
  } else if (tag === 'date' && /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ$/.test(text) && !Number.isNaN(Date.parse(text))) {
    return new PlistDate(Date.parse(text) / 1000 - SECONDS_1970_TO_2001);
  } else if (tag === 'data') {
    const digits = text.replace(/[^A-Za-z\d+/]/g, '');
    if (digits.length % 4 !== 1) return bytesOfUnits(atob(digits));
  }
  return refuse(`Could not interpret <${tag}>`);
}

function readValue([tag, children]: Element): Plist {
  if (tag === 'plist') return readValue(elementsIn(children)[0] ?? refuse('Encountered empty plist tag'));
  if (tag === 'array') return elementsIn(children).map(readValue);
  if (tag === 'dict') return readDictionary(elementsIn(children));
  if (tag === 'true' || tag === 'false') return tag === 'true';
  return tag === 'string' ? textIn(children) : readLeaf(tag, textIn(children).trim());
}

export function readXmlPlist(text: string): Plist {
  const { XMLParser, XMLValidator } = require('fast-xml-parser') as typeof Xml;
  const verdict = XMLValidator.validate(text);
  if (verdict !== true) refuse(`${verdict.err.msg} On line ${verdict.err.line}`);
  const parser = new XMLParser({
    preserveOrder: true,
    trimValues: false,
    parseTagValue: false,
    processEntities: false,
    ignoreDeclaration: true,
    ignorePiTags: true,
    cdataPropName: '#cdata',
    maxNestedTags: MOST_NESTING,
  });
  let nodes: XmlNode[];
  try {
    nodes = parser.parse(text) as XmlNode[];
  } catch (error) {
    refuse((error as Error).message);
  }
  return readValue(['plist', nodes]);
}

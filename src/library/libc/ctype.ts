// ctype.h, in the C locale.
import { cFunction, topic, type Entry } from '../entries';

export function toLower(character: number): number {
  return character >= 65 && character <= 90 ? character + 32 : character;
}

function toUpper(character: number): number {
  return character >= 97 && character <= 122 ? character - 32 : character;
}

function characterClass(name: string, what: string, pattern: RegExp): Entry {
  return cFunction(`int is${name}(int c)`, `Whether the character is ${what}.`, (_rt, character: number) =>
    character >= 0 && character < 128 && pattern.test(String.fromCharCode(character)) ? 1 : 0,
  );
}

export const ctypeTopic = topic('ctype.h', [
  characterClass('alpha', 'a letter', /[a-z]/i),
  characterClass('digit', 'a digit', /\d/),
  characterClass('number', 'a digit', /\d/),
  characterClass('alnum', 'a letter or a digit', /[a-z\d]/i),
  characterClass('xdigit', 'a hexadecimal digit', /[a-f\d]/i),
  characterClass('upper', 'an upper-case letter', /[A-Z]/),
  characterClass('lower', 'a lower-case letter', /[a-z]/),
  characterClass('space', 'white space', /\s/),
  characterClass('blank', 'a space or a tab', /[ \t]/),
  characterClass('punct', 'punctuation', /[!-/:-@[-`{-~]/),
  characterClass('print', 'printable', /[ -~]/),
  characterClass('graph', 'printable and not a space', /[!-~]/),
  characterClass('cntrl', 'a control character', /[^ -~]/),
  characterClass('ascii', 'ASCII', /[^]/),
  cFunction('int tolower(int c)', 'The lower-case form of a letter.', (_rt, character: number) => toLower(character)),
  cFunction('int toupper(int c)', 'The upper-case form of a letter.', (_rt, character: number) => toUpper(character)),
  cFunction('int toascii(int c)', 'The low seven bits.', (_rt, character: number) => character & 127),
  cFunction(
    'int digittoint(int c)',
    'The value of a hexadecimal digit.',
    (_rt, character: number) => parseInt(String.fromCharCode(character), 16) || 0,
  ),
]);

import { DiagnosticSink, lineOf, parse, SourceFile, type ParseOptions } from '../../src/syntax';
import { Preprocessor } from '../../src/syntax/preprocessor/preprocessor';

const NAMES = new Map([
  ...['NSObject', 'NSString', 'NSArray', 'NSException'].map((name) => [name, 'class']),
  ...['NSInteger', 'BOOL', 'Point'].map((name) => [name, 'typedef']),
  ...['index', 'printf'].map((name) => [name, 'value']),
]);

type Settings = Partial<ParseOptions> & { headers?: Record<string, string> };

function optionsFor({ headers = {}, ...settings }: Settings): ParseOptions {
  const environment = {
    classify: (name) => NAMES.get(name) ?? 'unknown',
    libraryMacro: (name) => (name === 'M_PI' ? 'M_PI 3.14' : undefined),
    readHeader: (name) => (Object.hasOwn(headers, name) ? new SourceFile(name, headers[name]) : undefined),
  };
  return { mode: 'cell', sink: new DiagnosticSink(), environment, ...settings };
}

export function read(text: string, settings: Settings = {}) {
  const options = optionsFor(settings);
  const result = parse(new SourceFile('t.m', text), options);
  const messages = options.sink.sorted().map(({ location, text }) => `${lineOf(location)}: ${text}`);
  return { ...result, sink: options.sink, messages };
}

/** The items of a text that must parse without a diagnostic. */
export function itemsOf(text: string, settings: Settings = {}) {
  const { items, messages } = read(text, settings);
  expect(messages).toEqual([]);
  return items;
}

export function preprocess(text: string, settings: Settings = {}) {
  const options = optionsFor(settings);
  const preprocessor = new Preprocessor(new SourceFile('t.m', text), options, new Set());
  preprocessor.run();
  expect(options.sink.diagnostics.map(({ text }) => text)).toEqual([]);
  return preprocessor.output
    .map(({ text }) => text)
    .join(' ')
    .trim();
}

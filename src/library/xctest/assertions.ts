import { macro, topic, type Entry } from '../entries';

/** `parts` are the format and the arguments of what follows "failed". */
function fail(shown: string, parts: string, args = ''): string {
  return `_XCTFail([NSString stringWithFormat:@"(%s) failed${parts}", ${shown}${args}], @"" __VA_ARGS__)`;
}

function assertion(heading: string, help: string, body: string): Entry {
  return macro(`${heading} do { ${body} } while (0)`, help);
}

const operands = (type: string): string => `${type} _xct_a = (a); ${type} _xct_b = (b);`;
const described = (name: string): string => `_XCTDescribe((const void *)&${name}, @encode(__typeof__(${name})))`;

function truth(name: string, isTrue: boolean): Entry {
  const body = `if (${isTrue ? '!' : '!!'}(a)) ${fail(`"(" #a ") is ${isTrue}"`, '')};`;
  return assertion(`${name}(a, ...)`, `Fails unless the expression is ${isTrue}.`, body);
}

function comparison(name: string, operator: string, holds: string, instead: string): Entry {
  const failure = fail(
    `"(" #a ") ${holds} (" #b ")"`,
    `: (\\"%@\\") is ${instead} (\\"%@\\")`,
    `, ${described('_xct_a')}, ${described('_xct_b')}`,
  );
  const body = `${operands('__auto_type')} if (!(_xct_a ${operator} _xct_b)) ${failure};`;
  return assertion(`${name}(a, b, ...)`, `Fails unless a ${operator} b, for two C values.`, body);
}

function objects(name: string, test: string, holds: string, instead: string): Entry {
  const failure = fail(`"(" #a ") ${holds} (" #b ")"`, `: (\\"%@\\") is ${instead} (\\"%@\\")`, ', _xct_a, _xct_b');
  return assertion(
    `${name}(a, b, ...)`,
    `Fails unless one object is ${holds} the other.`,
    `${operands('id')} if (!(${test})) ${failure};`,
  );
}

function accuracy(name: string, negation: string, holds: string, instead: string): Entry {
  const parts = `: (\\"%.15g\\") is ${instead} (\\"%.15g\\") +/- (\\"%.15g\\")`;
  const failure = fail(`"(" #a ") ${holds} (" #b ") +/- (" #accuracy ")"`, parts, ', _xct_a, _xct_b, _xct_c');
  const body = `${operands('double')} double _xct_c = (accuracy); if (${negation}(fabs(_xct_a - _xct_b) <= _xct_c)) ${failure};`;
  return assertion(
    `${name}(a, b, accuracy, ...)`,
    `Fails unless two numbers are ${holds} each other within a margin.`,
    body,
  );
}

const CAUGHT = 'id _xct_e = nil; @try { (void)(a); } @catch (id _xct_thrown) { _xct_e = _xct_thrown; }';

function throwing(heading: string, help: string, test: string, shown: string): Entry {
  const failure = fail(shown, '%@', ', _xct_e ? [NSString stringWithFormat:@": throwing \\"%@\\"", _xct_e] : @""');
  return assertion(heading, help, `${CAUGHT} if (!(${test})) ${failure};`);
}

const EQUAL = '_xct_a == _xct_b || [_xct_a isEqual:_xct_b]';
const SPECIFIC = '[_xct_e isKindOfClass:[cls class]]';
const NAMED = `${SPECIFIC} && [[(NSException *)_xct_e name] isEqual:(exceptionName)]`;

export const assertionsTopic = topic('XCTest assertions', [
  macro('XCTFail(...) _XCTFail(@"failed", @"" __VA_ARGS__)', 'Fails the test.'),
  macro('XCTSkip(...) _XCTSkip(@"" __VA_ARGS__)', 'Skips the rest of the test.'),
  assertion(
    'XCTSkipIf(a, ...)',
    'Skips the rest of the test if the expression is true.',
    'if (a) _XCTSkip(@"" __VA_ARGS__);',
  ),
  assertion(
    'XCTSkipUnless(a, ...)',
    'Skips the rest of the test if the expression is false.',
    'if (!(a)) _XCTSkip(@"" __VA_ARGS__);',
  ),
  truth('XCTAssert', true),
  truth('XCTAssertTrue', true),
  truth('XCTAssertFalse', false),
  assertion(
    'XCTAssertNil(a, ...)',
    'Fails unless the object is nil.',
    `id _xct_a = (a); if (_xct_a) ${fail('"(" #a ") == nil"', ': \\"%@\\"', ', _xct_a')};`,
  ),
  assertion(
    'XCTAssertNotNil(a, ...)',
    'Fails if the object is nil.',
    `id _xct_a = (a); if (!_xct_a) ${fail('"(" #a ") != nil"', '')};`,
  ),
  comparison('XCTAssertEqual', '==', 'equal to', 'not equal to'),
  comparison('XCTAssertNotEqual', '!=', 'not equal to', 'equal to'),
  comparison('XCTAssertGreaterThan', '>', 'greater than', 'not greater than'),
  comparison('XCTAssertGreaterThanOrEqual', '>=', 'greater than or equal to', 'less than'),
  comparison('XCTAssertLessThan', '<', 'less than', 'not less than'),
  comparison('XCTAssertLessThanOrEqual', '<=', 'less than or equal to', 'greater than'),
  objects('XCTAssertEqualObjects', EQUAL, 'equal to', 'not equal to'),
  objects('XCTAssertNotEqualObjects', `!(${EQUAL})`, 'not equal to', 'equal to'),
  objects('XCTAssertIdentical', '_xct_a == _xct_b', 'identical to', 'not identical to'),
  objects('XCTAssertNotIdentical', '_xct_a != _xct_b', 'not identical to', 'identical to'),
  accuracy('XCTAssertEqualWithAccuracy', '!', 'equal to', 'not equal to'),
  accuracy('XCTAssertNotEqualWithAccuracy', '', 'not equal to', 'equal to'),
  throwing('XCTAssertThrows(a, ...)', 'Fails unless the expression throws.', '_xct_e', '"(" #a ") throws"'),
  throwing('XCTAssertNoThrow(a, ...)', 'Fails if the expression throws.', '!_xct_e', '"(" #a ") does not throw"'),
  throwing(
    'XCTAssertThrowsSpecific(a, cls, ...)',
    'Fails unless it throws an instance of the class.',
    SPECIFIC,
    '"(" #a ") throws <" #cls ">"',
  ),
  throwing(
    'XCTAssertNoThrowSpecific(a, cls, ...)',
    'Fails if it throws an instance of the class.',
    `!(${SPECIFIC})`,
    '"(" #a ") does not throw <" #cls ">"',
  ),
  throwing(
    'XCTAssertThrowsSpecificNamed(a, cls, exceptionName, ...)',
    'Fails unless it throws an exception of that class and name.',
    NAMED,
    '"(" #a ") throws <" #cls ", " #exceptionName ">"',
  ),
  throwing(
    'XCTAssertNoThrowSpecificNamed(a, cls, exceptionName, ...)',
    'Fails if it throws an exception of that class and name.',
    `!(${NAMED})`,
    '"(" #a ") does not throw <" #cls ", " #exceptionName ">"',
  ),
]);

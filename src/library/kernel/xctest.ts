import { formatAddress, Fault } from '../../machine/faults';
import type { Pointer } from '../../machine/memory';
import { autorelease, release, retain } from '../../runtime/counting';
import { parseEncoding } from '../../runtime/encodings';
import { throwObject } from '../../runtime/exceptions';
import type { Value } from '../../runtime/kinds';
import type { Id, ObjcObject } from '../../runtime/object';
import type { Runtime } from '../../runtime/runtime';
import { DEFAULT_MODE, Scheduler } from '../dispatch/scheduler';
import { cFunction, classEntry, method, property, topic, type } from '../entries';
import { elementsOf, formatString, makeError, makeString, storedProperty, textOf } from '../foundation/basics';

export interface TestFailure {
  readonly place: string | undefined;
  readonly message: string;
}

/** The test that is running. */
export class RunningTest {
  name = '';
  /** Undefined outside a test, where a failed assertion ends the cell. */
  failures: TestFailure[] | undefined;
  continuesAfterFailure = true;
  skipReason: string | undefined = undefined;
  /** Retained, like the expectations. */
  teardownBlocks: Id[] = [];
  expectations: ObjcObject[] = [];
  readonly fulfilments = new WeakMap<ObjcObject, number>();
}

/** What ends a test early. `@catch` for an NSException lets it pass. */
export const TEST_INTERRUPTION = '_XCTestCaseInterruption';

export function recordFailure(rt: Runtime, message: string): void {
  const test = rt.service(RunningTest);
  if (!test.failures) throw new Fault('SIGABRT', message);
  test.failures.push({ place: rt.stacks.placeOf(), message });
  if (!test.continuesAfterFailure) throwObject(rt.make(TEST_INTERRUPTION));
}

function userMessage(rt: Runtime, format: Id, args: Value[]): string {
  return formatString(rt, textOf(rt, format), args);
}

function waitFor(rt: Runtime, expectations: readonly ObjcObject[], timeout: number): boolean {
  const { fulfilments } = rt.service(RunningTest);
  const isFulfilled = (each: ObjcObject): boolean =>
    (fulfilments.get(each) ?? 0) >= Math.max(1, rt.send<number>(each, 'expectedFulfillmentCount'));
  const [inverted, plain] = [1, 0].map((wanted) =>
    expectations.filter((each) => rt.send<number>(each, 'isInverted') === wanted),
  );
  const isDecided = (): boolean => (inverted.length > 0 ? inverted.some(isFulfilled) : plain.every(isFulfilled));
  rt.service(Scheduler).runLoop(DEFAULT_MODE, isDecided, rt.host.now() + timeout * 1000);
  const listed = (some: ObjcObject[]): string =>
    some.map((each) => `"${textOf(rt, rt.send(each, 'expectationDescription'))}"`).join(', ');
  const [unfulfilled, unwanted] = [plain.filter((each) => !isFulfilled(each)), inverted.filter(isFulfilled)];
  if (unwanted.length > 0) recordFailure(rt, `Fulfilled inverted expectation ${listed(unwanted)}.`);
  else if (unfulfilled.length > 0) {
    recordFailure(
      rt,
      `Asynchronous wait failed: Exceeded timeout of ${timeout} seconds, with unfulfilled expectations: ${listed(unfulfilled)}.`,
    );
  }
  return unwanted.length + unfulfilled.length === 0;
}

const MEASURED_RUNS = 10;
const nothing = (): void => undefined;

export const xcTestTopic = topic('XCTest', [
  type('typedef void (^XCWaitCompletionHandler)(NSError *error)', 'Called when a wait for expectations ends.'),
  classEntry(`@interface ${TEST_INTERRUPTION} : NSObject`, 'Thrown to end a test early.'),
  classEntry('@interface XCTest : NSObject', 'The base of test cases.', () => [
    property(
      '@property (readonly, copy) NSString *name',
      'The running test, as in -[Tests testSum].',
      (rt) => rt.service(RunningTest).name,
    ),
    method('- (void)setUp', 'Runs before each test.', nothing),
    method('- (void)tearDown', 'Runs after each test.', nothing),
    method(
      '- (BOOL)setUpWithError:(NSError **)error',
      'Runs before setUp, and fails the test by returning NO.',
      () => true,
    ),
    method(
      '- (BOOL)tearDownWithError:(NSError **)error',
      'Runs after tearDown, and fails the test by returning NO.',
      () => true,
    ),
  ]),
  classEntry(
    '@interface XCTestCase : XCTest',
    'Subclass it; each method whose name starts with test is a test.',
    () => [
      method('+ (void)setUp', "Runs once, before the class's tests.", nothing),
      method('+ (void)tearDown', "Runs once, after the class's tests.", nothing),
      property(
        '@property BOOL continueAfterFailure',
        'Whether a test goes on after a failed assertion.',
        (rt) => rt.service(RunningTest).continuesAfterFailure,
        (rt, _self: Id, value: number) => void (rt.service(RunningTest).continuesAfterFailure = value !== 0),
      ),
      method(
        '- (void)addTeardownBlock:(void (^)(void))block',
        'Has a block run when the test ends.',
        (rt, _self: Id, block: Id) => {
          rt.service(RunningTest).teardownBlocks.push(rt.blocks.copy(block));
        },
      ),
      method(
        '- (void)measureBlock:(void (^)(void))block',
        'Runs a block ten times, and prints its average time.',
        (rt, _self: Id, block: Id) => {
          const start = rt.host.now();
          for (let run = 0; run < MEASURED_RUNS; run++) rt.blocks.call(block);
          const seconds = (rt.host.now() - start) / 1000 / MEASURED_RUNS;
          rt.host.write(
            'stdout',
            `Test Case '${rt.service(RunningTest).name}' measured [Time, seconds] average: ${seconds.toFixed(3)}\n`,
          );
        },
      ),
      method(
        '- (XCTestExpectation *)expectationWithDescription:(NSString *)description',
        'Makes an expectation for the next wait.',
        (rt, _self: Id, description: Id) => {
          const expectation = rt.send<ObjcObject>(rt.make('XCTestExpectation'), 'initWithDescription:', description);
          rt.service(RunningTest).expectations.push(retain(expectation));
          return expectation;
        },
      ),
      method(
        '- (void)waitForExpectationsWithTimeout:(NSTimeInterval)timeout handler:(nullable XCWaitCompletionHandler)handler',
        "Runs the run loop until the test's expectations are fulfilled.",
        (rt, _self: Id, timeout: number, handler: Id) => {
          const met = waitFor(rt, rt.service(RunningTest).expectations.splice(0).map(autorelease), timeout);
          if (handler) rt.blocks.call(handler, met ? null : makeError(rt, 'com.apple.XCTestErrorDomain', 0));
        },
      ),
      method(
        '- (void)waitForExpectations:(NSArray<XCTestExpectation *> *)expectations timeout:(NSTimeInterval)seconds',
        'Runs the run loop until these expectations are fulfilled.',
        (rt, _self: Id, list: Id, timeout: number) => {
          const test = rt.service(RunningTest);
          const awaited = elementsOf(rt, list);
          for (const expectation of test.expectations) if (awaited.includes(expectation)) release(expectation);
          test.expectations = test.expectations.filter((expectation) => !awaited.includes(expectation));
          waitFor(rt, awaited, timeout);
        },
      ),
    ],
  ),
  classEntry('@interface XCTestExpectation : NSObject', 'Something that asynchronous code should bring about.', () => [
    method(
      '- (instancetype)initWithDescription:(NSString *)description',
      'Names the expectation.',
      (rt, self: ObjcObject, description: Id) => {
        rt.send(self, 'setExpectationDescription:', description);
        return self;
      },
    ),
    storedProperty('@property (copy) NSString *expectationDescription', 'Its name in a failure.'),
    storedProperty('@property (getter=isInverted) BOOL inverted', 'Whether fulfilling it is the failure.'),
    storedProperty('@property NSUInteger expectedFulfillmentCount', 'How often it must be fulfilled.', 1),
    method('- (void)fulfill', 'Says that it has happened.', (rt, self: ObjcObject) => {
      const { fulfilments } = rt.service(RunningTest);
      fulfilments.set(self, (fulfilments.get(self) ?? 0) + 1);
    }),
  ]),
  cFunction(
    'void _XCTFail(NSString *failure, NSString *format, ...)',
    'Records a failed assertion.',
    (rt, failure: Id, format: Id, ...args: Value[]) => {
      const message = userMessage(rt, format, args);
      recordFailure(rt, `${textOf(rt, failure)}${message ? ` - ${message}` : ''}`);
    },
  ),
  cFunction('void _XCTSkip(NSString *format, ...)', 'Ends a test as skipped.', (rt, format: Id, ...args: Value[]) => {
    rt.service(RunningTest).skipReason = userMessage(rt, format, args);
    throwObject(rt.make(TEST_INTERRUPTION));
  }),
  cFunction(
    'NSString *_XCTDescribe(const void *value, const char *encoding)',
    'Writes out an operand of an assertion.',
    (rt, value: Pointer, encoding: Pointer) => {
      const { kind } = parseEncoding(rt.memory.readCString(encoding));
      const loaded = rt.values.load<Value>(kind, value);
      if (kind === 'bool') return loaded ? 'YES' : 'NO';
      if (kind === 'f32' || kind === 'f64') return formatString(rt, kind === 'f32' ? '%.7g' : '%.15g', [loaded]);
      const isAddress = kind === 'object' || kind === 'pointer' || kind === 'selector';
      return makeString(rt, isAddress ? formatAddress(rt.values.fit<number>(loaded, 'pointer')) : `${loaded}`);
    },
  ),
]);

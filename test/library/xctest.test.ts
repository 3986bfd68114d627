import { runFiles } from '../support/engine';

function outcomeOf(methods: string) {
  const source = `@interface Tests : XCTestCase\n@end\n@implementation Tests\n${methods}\n@end`;
  return runFiles({ 'tests.m': source }, { mode: 'test' });
}

test('a test case can intercept its failures', () => {
  const { status, stdout } = outcomeOf(`
    - (void)recordIssue:(XCTIssue *)issue {
      NSLog(@"%@ at %ld", issue.compactDescription, issue.sourceCodeContext.location.lineNumber);
    }
    - (void)testFailing { XCTFail(@"no"); }`);
  expect(stdout).toContain('failed - no at 8');
  expect(status).toBe(0);
});

test('a failure can name its own place', () => {
  const { status, stdout } = outcomeOf(
    '- (void)testIt { [self recordFailureWithDescription:@"odd" inFile:@"Other.m" atLine:9 expected:YES]; }',
  );
  expect(stdout).toContain('Other.m:9: error: -[Tests testIt] : odd');
  expect(status).toBe(1);
});

test('expectations watch notifications, values and predicates', () => {
  const { status, stdout } = outcomeOf(`- (void)testWatching {
    NSMutableDictionary *state = [NSMutableDictionary new];
    [self expectationForNotification:@"Done" object:nil handler:nil];
    [self keyValueObservingExpectationForObject:state keyPath:@"step" expectedValue:@2];
    [self expectationForPredicate:[NSPredicate predicateWithFormat:@"step > 1"] evaluatedWithObject:state handler:nil];
    dispatch_async(dispatch_get_main_queue(), ^{
      state[@"step"] = @2;
      [NSNotificationCenter.defaultCenter postNotificationName:@"Done" object:nil];
    });
    [self waitForExpectationsWithTimeout:5 handler:nil];
  }`);
  expect(stdout).toContain('with 0 failures');
  expect(status).toBe(0);
});

test('a waiter reports the order, and a second fulfilment raises', () => {
  const { stdout } = outcomeOf(`- (void)testOrder {
    XCTestExpectation *first = [self expectationWithDescription:@"first"];
    XCTestExpectation *second = [self expectationWithDescription:@"second"];
    [second fulfill];
    [first fulfill];
    XCTWaiterResult result = [XCTWaiter waitForExpectations:@[ first, second ] timeout:1 enforceOrder:YES];
    XCTAssertEqual(result, XCTWaiterResultIncorrectOrder);
    XCTAssertThrows([first fulfill]);
  }`);
  expect(stdout).toContain('with 0 failures');
});

test('a test case can wrap its tests, and make them at run time', () => {
  const { stdout } = outcomeOf(`
    + (NSArray<NSInvocation *> *)testInvocations {
      NSInvocation *call = [NSInvocation invocationWithMethodSignature:[self instanceMethodSignatureForSelector:@selector(check:)]];
      call.selector = @selector(check:);
      [call setArgument:&(int){7} atIndex:2];
      return @[ call ];
    }
    - (void)invokeTest { for (int round = 0; round < 2; round++) [super invokeTest]; }
    - (void)setUp { printf("up "); }
    - (void)check:(int)number { printf("%d ", number); }`);
  expect(stdout).toContain("up 7 up 7 Test Case '-[Tests check:]' passed");
});

import type { Id, ObjcObject } from '../../runtime/object';

export interface TestFailure {
  readonly place: string | undefined;
  readonly message: string;
}

/** The test that is running. */
export class RunningTest {
  name = '';
  testCase: Id = null;
  invocation: Id = null;
  /** Runs `setUp`, the test and `tearDown`. */
  invoke: (() => void) | undefined = undefined;
  /** Undefined outside a test, where a failed assertion ends the cell. */
  failures: TestFailure[] | undefined;
  continuesAfterFailure = true;
  skipReason: string | undefined = undefined;
  /** Retained, like the expectations. */
  teardownBlocks: Id[] = [];
  expectations: ObjcObject[] = [];
}

/** What ends a test early. `@catch` for an NSException lets it pass. */
export const TEST_INTERRUPTION = '_XCTestCaseInterruption';

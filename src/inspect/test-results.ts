import type { TestFailure } from '../library/xctest/running-test';

export interface TestResult {
  /** As in `-[StackTests testPush]`. */
  readonly name: string;
  readonly outcome: 'passed' | 'failed' | 'skipped';
  readonly failures: readonly TestFailure[];
  readonly skipReason: string | undefined;
  readonly milliseconds: number;
}

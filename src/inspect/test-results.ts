import type { TestFailure } from '../library/kernel/xctest';

export interface TestResult {
  /** As in `-[StackTests testPush]`. */
  readonly name: string;
  readonly outcome: 'passed' | 'failed' | 'skipped';
  readonly failures: readonly TestFailure[];
  readonly skipReason: string | undefined;
  readonly milliseconds: number;
}

export interface Change {
  readonly action: 'added' | 'replaced' | 'removed' | 'changed';
  /** As in `class Dog` or `-[Dog bark]`. */
  readonly subject: string;
  readonly detail?: string;
}

const MOST_CHANGES = 2000;

/** What has happened to classes and methods since it was last cleared. */
export class ChangeLog {
  entries: Change[] = [];
  /** How many more there were. */
  omitted = 0;

  record(action: Change['action'], subject: string, detail?: string): void {
    if (this.entries.length < MOST_CHANGES) this.entries.push({ action, subject, detail });
    else this.omitted++;
  }

  clear(): void {
    this.entries = [];
    this.omitted = 0;
  }
}

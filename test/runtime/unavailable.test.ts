import { runFiles } from '../support/engine';

test("an abstract class's unavailable initializer cannot be called", () => {
  const source = `@interface Engine : NSObject
- (instancetype)init __attribute__((unavailable("make a subclass")));
@end
int main(void) { return [[Engine alloc] init] != nil; }`;
  const { status, stderr } = runFiles({ 'main.m': source });
  expect(status).toBe(1);
  expect(stderr).toContain("'init' is unavailable: make a subclass");
});

// no-arc
// A Mac takes any memory that starts with a class for an object. That is refused here, but not called a crash.
int main(void) {
  id cls = [NSObject class];
  [(id)(void *)&cls hash]; // expect error: NotSupported starts with a class
  return 0;
}

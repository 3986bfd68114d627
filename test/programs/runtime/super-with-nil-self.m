// no-arc
// Unlike any other message, one to super runs its method when self is nil.
@interface Base : NSObject @end
@implementation Base
- (void)greet { printf("self is %s\n", self ? "an object" : "nil"); }
@end

@interface Derived : Base @end
@implementation Derived
- (void)greet {
  [super greet]; // expect: self is an object
  self = nil;
  [super greet];                       // expect: self is nil
  printf("%d\n", [super init] == nil); // expect: 1
  [super dealloc];                     // expect error: EXC_BAD_ACCESS while self is nil
}
@end

int main(void) {
  [[Derived new] greet];
  return 0;
}

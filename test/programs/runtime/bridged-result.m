// ARC leaves a result under `__bridge` to the pool, and does not count an `__autoreleasing` parameter.
@interface Token : NSObject @end
@implementation Token
+ (instancetype)token { return [self new]; }
- (void)dealloc { puts("freed"); }
@end

static void inspect(__autoreleasing id object) { puts(object_getClassName(object)); }

int main(void) {
  @autoreleasepool {
    void *pointer = (__bridge void *)[Token token];
    inspect((__bridge id)pointer); // expect: Token
    puts("draining");              // expect: draining
  }                                // expect: freed
  return 0;
}

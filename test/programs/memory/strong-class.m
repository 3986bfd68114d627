// ARC counts a Class only when it is declared `__strong`. Mocking libraries keep a stand-in for a class that way.
@interface StandIn : NSObject @end
@implementation StandIn
- (void)dealloc { puts("freed"); }
@end

@interface Keeper : NSObject
@property (strong) Class kind;
@end
@implementation Keeper @end

int main(void) {
  {
    __strong Class kept = (Class)[StandIn new];
    puts(object_getClassName(kept)); // expect: StandIn
  }                                  // expect: freed
  Keeper *keeper = [Keeper new];
  @autoreleasepool {
    keeper.kind = (Class)[StandIn new];
    puts(object_getClassName(keeper.kind)); // expect: StandIn
  }
  keeper = nil; // expect: freed
  puts("end");  // expect: end
  return 0;
}

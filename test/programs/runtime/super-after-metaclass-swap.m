// `super` in a class method starts above the metaclass that it was compiled in, whatever the class's isa is now.
@interface Base : NSObject @end
@implementation Base
+ (NSString *)path { return @"Base"; }
@end

@interface Derived : Base @end
@implementation Derived
+ (NSString *)path { return [[super path] stringByAppendingString:@" Derived"]; }
@end

int main(void) {
  Class spy = objc_allocateClassPair([Derived class], "Spy", 0);
  objc_registerClassPair(spy);
  object_setClass([Derived class], object_getClass(spy));
  NSLog(@"%@", [Derived path]); // expect: Base Derived
  return 0;
}

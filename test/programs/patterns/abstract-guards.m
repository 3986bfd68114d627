// An abstract method can raise or assert, an initializer can be unavailable, and a base class can check for overrides.
#import <Foundation/Foundation.h>
#import <objc/message.h>
#import <objc/runtime.h>
@interface Engine : NSObject
- (instancetype)init __attribute__((unavailable("use initWithFuel:")));
- (instancetype)initWithFuel:(int)fuel;
@end
@implementation Engine
- (instancetype)initWithFuel:(int)fuel { return [super init]; }
- (void)start { [NSException raise:@"Abstract" format:@"override %@", NSStringFromSelector(_cmd)]; }
- (void)stop { NSAssert(NO, @"%@ must stop itself", [self class]); }
+ (BOOL)overrides:(SEL)selector {
    return class_getInstanceMethod(self, selector) != class_getInstanceMethod([Engine class], selector);
}
@end
@interface Diesel : Engine
@end
@implementation Diesel
- (void)start { [super start]; }
@end
int main(void) {
    Diesel *diesel = [[Diesel alloc] initWithFuel:1];
    printf("%d %d\n", [Diesel overrides:@selector(start)], [Diesel overrides:@selector(stop)]); // expect: 1 0
    @try { [diesel start]; } @catch (NSException *e) { NSLog(@"%@: %@", e.name, e.reason); } // expect: Abstract: override start
    // expect: *** Assertion failure in -[Diesel stop], abstract-guards.m:12
    [diesel stop]; // expect error: NSInternalInconsistencyException Diesel must stop itself
}

// no-arc
// Calls through harmlessly different signatures work, and structs and floats pass through objc_msgSend.
#import <Foundation/Foundation.h>
#import <objc/message.h>
#import <objc/runtime.h>

@interface Meter : NSObject
@end
@implementation Meter
- (int)reading { return 42; }
- (NSRect)scale:(NSRect)rect by:(float)factor { rect.size.width *= factor; return rect; }
@end

int main(void) {
    Meter *meter = [Meter new];
    printf("%ld\n", (long)[meter performSelector:@selector(reading)]); // expect: 42
    printf("%d\n", ((int (*)(void *, SEL, int))objc_msgSend)(meter, @selector(reading), 7)); // expect: 42
    NSRect (*scale)(id, SEL, NSRect, float) = (void *)objc_msgSend;
    printf("%g %g\n", scale(meter, @selector(scale:by:), NSMakeRect(0, 0, 3, 1), 1.5f).size.width,
           scale(nil, @selector(scale:by:), NSMakeRect(0, 0, 3, 1), 2).size.width); // expect: 4.5 0
    printf("%s %p %d\n", class_getName(Nil), class_getInstanceMethod(Nil, @selector(reading)), class_isMetaClass(Nil)); // expect: nil 0x0 0
    NSAutoreleasePool *outer = [NSAutoreleasePool new];
    [NSAutoreleasePool new];
    [[meter retain] autorelease];
    [outer drain];
    printf("%lu\n", meter.retainCount); // expect: 1
    class_getName((Class)meter); // expect error: EXC_BAD_ACCESS is used as a Class
}

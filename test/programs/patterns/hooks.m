// A missing method is added in +load, a block IMP counts calls, and one instance is hooked through its own subclass.
#import <Foundation/Foundation.h>
#import <objc/message.h>
#import <objc/runtime.h>
@interface Door : NSObject
- (int)open:(int)width;
@end
@interface Door (Lock)
- (BOOL)isLocked;
@end
static int openings;
@implementation Door
- (int)open:(int)width { return width; }
+ (void)load {
    if (!class_getInstanceMethod(self, @selector(isLocked)))
        class_addMethod(self, @selector(isLocked), imp_implementationWithBlock(^BOOL(id me) { return YES; }), "B@:");
    Method open = class_getInstanceMethod(self, @selector(open:));
    int (*original)(id, SEL, int) = (void *)method_getImplementation(open);
    method_setImplementation(open, imp_implementationWithBlock(^(id me, int width) {
        openings++;
        return original(me, @selector(open:), width);
    }));
}
@end
static void hook(id object, SEL selector) {
    Class hooked = objc_allocateClassPair([object class], "HookedDoor", 0);
    Method method = class_getInstanceMethod([object class], selector);
    SEL alias = sel_registerName("unhooked:");
    class_addMethod(hooked, alias, method_getImplementation(method), method_getTypeEncoding(method));
    class_addMethod(hooked, selector, _objc_msgForward, method_getTypeEncoding(method));
    class_addMethod(hooked, @selector(forwardInvocation:), imp_implementationWithBlock(^(id me, NSInvocation *call) {
        int width;
        [call getArgument:&width atIndex:2];
        width *= 2;
        [call setArgument:&width atIndex:2];
        call.selector = alias;
        [call invoke];
    }), "v@:@");
    objc_registerClassPair(hooked);
    object_setClass(object, hooked);
}
int main(void) {
    Door *front = [Door new], *back = [Door new];
    hook(front, @selector(open:));
    printf("%d %d %d\n", [front open:3], [back open:3], [back isLocked]); // expect: 6 3 1
    printf("%d\n", openings); // expect: 2
}

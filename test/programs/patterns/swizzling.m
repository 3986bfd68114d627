// Exchanging an inherited method changes the superclass too; adding it first does not. Forwarding can hook a call.
#import <Foundation/Foundation.h>
#import <objc/message.h>
#import <objc/runtime.h>

@interface Tap : NSObject
@end
@implementation Tap
- (int)flow { return 1; }
- (int)heat { return 1; }
@end

@interface Mixer : Tap
@end
@implementation Mixer
- (int)my_flow { return 10; }
- (int)my_heat { return 10 + [self my_heat]; }
- (void)forwardInvocation:(NSInvocation *)call {
    int hooked = 99;
    [call setReturnValue:&hooked];
}
+ (void)load {
    method_exchangeImplementations(class_getInstanceMethod(self, @selector(flow)), class_getInstanceMethod(self, @selector(my_flow)));
    Method heat = class_getInstanceMethod(self, @selector(heat));
    class_addMethod(self, @selector(heat), method_getImplementation(heat), method_getTypeEncoding(heat));
    method_exchangeImplementations(class_getInstanceMethod(self, @selector(heat)), class_getInstanceMethod(self, @selector(my_heat)));
}
@end

int main(void) {
    printf("%d %d %d\n", [[Tap new] flow], [[Tap new] heat], [[Mixer new] heat]); // expect: 10 1 11
    unsigned count, mine = 0;
    Method *methods = class_copyMethodList([Mixer class], &count);
    for (unsigned i = 0; i < count; i++) mine += strncmp(sel_getName(method_getName(methods[i])), "my_", 3) == 0;
    free(methods);
    class_replaceMethod([Mixer class], @selector(heat), _objc_msgForward, "i@:");
    printf("%u %d\n", mine, [[Mixer new] heat]); // expect: 2 99
}

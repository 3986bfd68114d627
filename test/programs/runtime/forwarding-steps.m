// An unhandled message meets the resolver twice, and its error suggests a near selector.
#import <Foundation/Foundation.h>
#import <objc/message.h>
#import <objc/runtime.h>

@interface Deaf : NSObject
@end
@implementation Deaf
- (void)listen {}
+ (BOOL)resolveInstanceMethod:(SEL)selector { puts("resolve"); return NO; }
- (id)forwardingTargetForSelector:(SEL)selector { puts("target"); return self; }
@end

int main(void) {
    [[Deaf new] performSelector:sel_getUid("lisen")];
    // expect: resolve
    // expect: target
    // expect: resolve
    // expect error: NSInvalidArgumentException 'listen'
}

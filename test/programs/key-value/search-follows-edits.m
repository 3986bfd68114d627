// A getter that is added later takes over from one that ranks lower.
#import <Foundation/Foundation.h>
#import <objc/runtime.h>

@interface Lamp : NSObject
@end
@implementation Lamp
- (BOOL)isLit { return YES; }
@end

int main(void) {
    Lamp *lamp = [Lamp new];
    NSLog(@"%@", [lamp valueForKey:@"lit"]); // expect: 1
    class_addMethod([Lamp class], sel_getUid("lit"), imp_implementationWithBlock(^(id me) { return 2.5; }), "d@:");
    NSLog(@"%@", [lamp valueForKey:@"lit"]); // expect: 2.5
}

// An observer gets back the very key path that it gave, and a subclass that hides itself stays hidden.
#import <Foundation/Foundation.h>
#import <objc/runtime.h>
@interface Lamp : NSObject
@property int watts;
@end
@implementation Lamp
- (void)observeValueForKeyPath:(NSString *)path ofObject:(id)object change:(NSDictionary *)change context:(void *)context {
    NSLog(@"%d %@", (id)path == (id)@"watts", [object class]);
}
@end
@interface HiddenLamp : Lamp
@end
@implementation HiddenLamp
+ (Class)class { return objc_getClass("Lamp"); }
@end
int main(void) {
    Lamp *lamp = [HiddenLamp new];
    [lamp addObserver:lamp forKeyPath:@"watts" options:0 context:NULL];
    lamp.watts = 40; // expect: 1 Lamp
}

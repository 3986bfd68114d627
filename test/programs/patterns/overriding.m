// A template method reaches overrides: deliberate, accidental, for one instance, and missing.
#import <Foundation/Foundation.h>
#import <objc/message.h>
#import <objc/runtime.h>

@interface Recipe : NSObject
- (NSString *)cook;
- (void)serve;
@end
@implementation Recipe
- (NSString *)spice { return @"salt"; }
- (NSString *)cook { return [@"with " stringByAppendingString:[self spice]]; }
@end

@interface Curry : Recipe
@end
@implementation Curry
- (NSString *)spice { return @"cumin"; }
@end

int main(void) {
    NSLog(@"%@", [[Curry new] cook]); // expect: with cumin
    Recipe *special = [Recipe new];
    Class own = objc_allocateClassPair([Recipe class], "Special", 0);
    class_addMethod(own, @selector(spice), imp_implementationWithBlock(^(id me) { return @"saffron"; }), "@@:");
    objc_registerClassPair(own);
    object_setClass(special, own);
    NSLog(@"%@, %@", [special cook], [[Recipe new] cook]); // expect: with saffron, with salt
    [special serve]; // expect error: NSInvalidArgumentException -[Special serve]: unrecognized selector
}

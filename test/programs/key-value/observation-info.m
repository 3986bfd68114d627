// The observers of an object can be read by key, and a key path cannot lead through an array.
#import <Foundation/Foundation.h>
@interface Basket : NSObject
@property NSArray *eggs;
@end
@implementation Basket
@end
int main(void) {
    Basket *basket = [Basket new];
    basket.eggs = @[];
    [basket addObserver:basket forKeyPath:@"eggs" options:NSKeyValueObservingOptionNew context:NULL];
    id info = (__bridge id)basket.observationInfo;
    id first = [[info valueForKey:@"_observances"] firstObject];
    NSLog(@"%@ %d", [first valueForKeyPath:@"_property._keyPath"], [first valueForKey:@"observer"] == basket); // expect: eggs 1
    NSLog(@"%d", [[info description] containsString:@"Key path: eggs, Options: <New: YES, Old: NO, Prior: NO>"]); // expect: 1
    [basket addObserver:basket forKeyPath:@"eggs.count" options:0 context:NULL]; // expect error: NSInvalidArgumentException is not supported. Key path: count
}

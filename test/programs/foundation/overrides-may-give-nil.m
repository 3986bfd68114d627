#import <Foundation/Foundation.h>

@interface Unmade : NSMutableArray
@end
@implementation Unmade
+ (instancetype)allocWithZone:(NSZone *)zone { return nil; }
@end

@interface Hollow : NSArray
@end
@implementation Hollow
- (NSUInteger)count { return 1; }
- (id)objectAtIndex:(NSUInteger)index { return nil; }
@end

@interface Uncopied : NSObject <NSCopying>
@end
@implementation Uncopied
- (id)copyWithZone:(NSZone *)zone { return nil; }
@end

static void attempt(void (^block)(void)) {
    @try { block(); } @catch (NSException *exception) { NSLog(@"%@", exception.name); }
}

int main(void) {
    NSLog(@"%@", [Unmade arrayWithObject:@1]); // expect: (null)
    attempt(^{ [[Hollow new] objectsAtIndexes:[NSIndexSet indexSetWithIndex:0]]; }); // expect: NSInvalidArgumentException
    attempt(^{ (void)[[NSArray alloc] initWithArray:@[ [Uncopied new] ] copyItems:YES]; }); // expect: NSInvalidArgumentException
    attempt(^{ [NSKeyedArchiver archivedDataWithRootObject:[NSString class]]; }); // expect: NSInvalidArgumentException
}

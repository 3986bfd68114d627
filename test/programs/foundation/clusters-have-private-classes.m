#import <Foundation/Foundation.h>

int main(void) {
    @autoreleasepool {
        NSLog(@"%@ %@", [@"a" class], [[NSString stringWithFormat:@"%d", 1] class]); // expect: __NSCFConstantString NSTaggedPointerString
        NSLog(@"%@ %@", [[@"a" mutableCopy] class], [[NSArray alloc] class]); // expect: __NSCFString __NSPlaceholderArray
        NSLog(@"%@ %@ %@", [@[] class], [@[@1] class], [[NSMutableArray new] class]); // expect: __NSArray0 __NSSingleObjectArrayI __NSArrayM
        NSLog(@"%@ %@", [[NSNumber numberWithInt:1] class], [@YES class]); // expect: __NSCFNumber __NSCFBoolean
    }
    return 0;
}

#import <Foundation/Foundation.h>

int main(void) {
    @autoreleasepool {
        NSLog(@"%@", @{@"b": @[@1.5, @"two words"], @"a": @"é"});
        // expect: {
        // expect:     a = "\U00e9";
        // expect:     b =     (
        // expect:         "1.5",
        // expect:         "two words"
        // expect:     );
        // expect: }
        NSLog(@"%@", [NSSet setWithObject:@1]);
        // expect: {(
        // expect:     1
        // expect: )}
    }
    return 0;
}

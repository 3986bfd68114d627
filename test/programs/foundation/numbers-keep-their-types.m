#import <Foundation/Foundation.h>

int main(void) {
    @autoreleasepool {
        NSLog(@"%s %s %s %s", [@1 objCType], [@1L objCType], [@1.5f objCType], [@YES objCType]); // expect: i q f c
        NSLog(@"%@ %@ %@ %@", @0.1f, @(1.0 / 3), @1e20, @(NSUIntegerMax)); // expect: 0.1 0.3333333333333333 1e+20 18446744073709551615
        NSLog(@"%d %d %d", [@1 isEqual:@1.0], [@0 isEqual:NSNull.null], (@300).charValue); // expect: 1 0 44
        NSLog(@"%@", @{@2: @"two"}[@2.0]); // expect: two
    }
    return 0;
}

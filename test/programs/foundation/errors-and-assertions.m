#import <Foundation/Foundation.h>

#define ATTEMPT(...) @try { __VA_ARGS__; } @catch (NSException *e) { NSLog(@"%@: %@", e.name, e.reason); }

int main(void) {
    @autoreleasepool {
        ATTEMPT(NSCAssert(1 > 2, @"%d is too small", 1))
        // expect: *** Assertion failure in int main(void), errors-and-assertions.m:7
        // expect: NSInternalInconsistencyException: 1 is too small
        ATTEMPT([NSException raise:@"Custom" format:@"code %d", 7]) // expect: Custom: code 7
        NSError *bare = [NSError errorWithDomain:@"D" code:1 userInfo:nil];
        NSLog(@"%@", bare); // expect: Error Domain=D Code=1 "(null)"
        NSLog(@"%@", bare.localizedDescription); // expect: The operation couldn’t be completed. (D error 1.)
        NSLog(@"%@", [NSError errorWithDomain:@"D" code:2 userInfo:@{NSLocalizedDescriptionKey: @"No."}]); // expect: Error Domain=D Code=2 "No." UserInfo={NSLocalizedDescription=No.}
    }
    return 0;
}

// One turn of the run loop runs all that the main queue holds, and leaves what that work adds for the next.
#import <Foundation/Foundation.h>
int main(void) {
    for (int i = 0; i < 3; i++) {
        dispatch_async(dispatch_get_main_queue(), ^{
            printf("%d ", i);
            dispatch_async(dispatch_get_main_queue(), ^{ printf("after%d ", i); });
        });
    }
    [NSRunLoop.currentRunLoop runUntilDate:[NSDate date]];
    puts("|"); // expect: 0 1 2 |
    [NSRunLoop.currentRunLoop runMode:NSDefaultRunLoopMode beforeDate:NSDate.distantFuture];
    puts("|"); // expect: after0 after1 after2 |
}

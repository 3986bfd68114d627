// One turn of a run loop performs all that waits, and waiting for a thread that has ended raises.
#import <Foundation/Foundation.h>
@interface Clerk : NSObject
@end
@implementation Clerk
- (void)say:(NSString *)word { NSLog(@"%@", word); }
@end
int main(void) {
    Clerk *clerk = [Clerk new];
    for (NSString *word in @[ @"one", @"two" ]) [clerk performSelectorOnMainThread:@selector(say:) withObject:word waitUntilDone:NO];
    [NSRunLoop.currentRunLoop runMode:NSDefaultRunLoopMode beforeDate:NSDate.distantFuture];
    // expect: one
    // expect: two
    NSThread *brief = [[NSThread alloc] initWithBlock:^{ puts("gone"); }];
    [brief start]; // expect: gone
    [clerk performSelector:@selector(say:) onThread:brief withObject:@"late" waitUntilDone:YES]; // expect error: NSDestinationInvalidException target thread exited
}

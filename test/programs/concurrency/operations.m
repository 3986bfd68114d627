// A queue obeys priorities and barriers, and waits for an operation that finishes by itself later.
#import <Foundation/Foundation.h>

@interface Download : NSOperation
@property (nonatomic, getter=isFinished) BOOL finished;
@end
@implementation Download
@synthesize finished = _finished;
- (void)start {
    dispatch_after(dispatch_time(DISPATCH_TIME_NOW, NSEC_PER_MSEC), dispatch_get_global_queue(0, 0), ^{
        NSLog(@"downloaded");
        self.finished = YES;
    });
}
@end

int main(void) {
    NSOperationQueue *queue = [NSOperationQueue new];
    queue.maxConcurrentOperationCount = 1;
    queue.suspended = YES;
    [queue addOperation:[Download new]];
    NSOperation *urgent = [NSBlockOperation blockOperationWithBlock:^{ NSLog(@"urgent %d", NSOperationQueue.currentQueue == queue); }];
    urgent.queuePriority = NSOperationQueuePriorityHigh;
    [queue addOperation:urgent];
    [queue addBarrierBlock:^{ NSLog(@"barrier"); }];
    NSInvocationOperation *shout = [[NSInvocationOperation alloc] initWithTarget:@"done" selector:@selector(uppercaseString) object:nil];
    [queue addOperation:shout];
    queue.suspended = NO;
    [queue waitUntilAllOperationsAreFinished];
    // expect: urgent 1
    // expect: downloaded
    // expect: barrier
    NSLog(@"%@ %lu", shout.result, queue.operationCount); // expect: DONE 0
}

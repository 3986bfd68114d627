#import <Foundation/Foundation.h>
#import <os/log.h>
#import <stdatomic.h>

@interface FetchOperation : NSOperation
@property (nonatomic, assign, getter=isExecuting) BOOL executing;
@property (nonatomic, assign, getter=isFinished) BOOL finished;
@property (nonatomic, copy) NSString *result;
@end

@implementation FetchOperation
@synthesize executing = _executing, finished = _finished;
- (BOOL)isAsynchronous { return YES; }
- (void)setExecuting:(BOOL)executing {
    [self willChangeValueForKey:@"isExecuting"];
    _executing = executing;
    [self didChangeValueForKey:@"isExecuting"];
}
- (void)setFinished:(BOOL)finished {
    [self willChangeValueForKey:@"isFinished"];
    _finished = finished;
    [self didChangeValueForKey:@"isFinished"];
}
- (void)start {
    self.executing = YES;
    dispatch_after(dispatch_time(DISPATCH_TIME_NOW, (int64_t)(0.01 * NSEC_PER_SEC)), dispatch_get_global_queue(QOS_CLASS_UTILITY, 0), ^{
        self.result = self.name.uppercaseString;
        self.executing = NO;
        self.finished = YES;
    });
}
@end

int main(void) {
    @autoreleasepool {
        NSOperationQueue *queue = [NSOperationQueue new];
        queue.qualityOfService = NSQualityOfServiceUserInitiated;
        NSProgress *progress = [NSProgress progressWithTotalUnitCount:4];
        FetchOperation *fetch = [FetchOperation new];
        fetch.name = @"avatar";
        NSOperation *show = [NSBlockOperation blockOperationWithBlock:^{
            progress.completedUnitCount += 1;
            NSLog(@"%@ %.2f", fetch.result, progress.fractionCompleted); // expect: AVATAR 0.25
        }];
        [show addDependency:fetch];
        [queue addOperations:@[ show, fetch ] waitUntilFinished:YES];
        static atomic_int hits;
        dispatch_apply(8, DISPATCH_APPLY_AUTO, ^(size_t i) { atomic_fetch_add_explicit(&hits, (int)i, memory_order_relaxed); });
        os_log_t log = os_log_create("com.example.app", "sync");
        os_log_info(log, "%{public}@ hits: %d", fetch.name, atomic_load(&hits));
        // expect: avatar hits: 28
    }
}

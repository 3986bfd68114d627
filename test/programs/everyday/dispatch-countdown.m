#import <Foundation/Foundation.h>

static void *QueueKey = &QueueKey;

@interface Countdown : NSObject
@property (nonatomic, strong) dispatch_source_t timer;
@property (nonatomic, strong) dispatch_queue_t queue;
@end

@implementation Countdown
- (void)startFrom:(NSInteger)seconds done:(dispatch_block_t)done {
    self.queue = dispatch_queue_create("countdown", dispatch_queue_attr_make_with_qos_class(DISPATCH_QUEUE_SERIAL, QOS_CLASS_DEFAULT, 0));
    dispatch_queue_set_specific(self.queue, QueueKey, QueueKey, NULL);
    __block NSInteger left = seconds;
    __weak __typeof__(self) weakSelf = self;
    self.timer = dispatch_source_create(DISPATCH_SOURCE_TYPE_TIMER, 0, 0, self.queue);
    dispatch_source_set_timer(self.timer, dispatch_walltime(NULL, 0), 5 * NSEC_PER_MSEC, 0);
    dispatch_source_set_event_handler(self.timer, ^{
        __strong __typeof(weakSelf) self = weakSelf;
        NSLog(@"剩余 %02ld 秒 %s %d", (long)left, dispatch_queue_get_label(DISPATCH_CURRENT_QUEUE_LABEL), dispatch_get_specific(QueueKey) != NULL);
        if (--left == 0) dispatch_source_cancel(self.timer);
    });
    dispatch_source_set_cancel_handler(self.timer, done);
    dispatch_resume(self.timer);
}
@end

int main(void) {
    @autoreleasepool {
        Countdown *countdown = [Countdown new];
        [countdown startFrom:2 done:^{
            dispatch_async(dispatch_get_main_queue(), ^{ CFRunLoopStop(CFRunLoopGetMain()); });
        }];
        CFRunLoopRun();
        // expect: 剩余 02 秒 countdown 1
        // expect: 剩余 01 秒 countdown 1
        dispatch_block_t work = dispatch_block_create(0, ^{ NSLog(@"never"); });
        dispatch_block_cancel(work);
        dispatch_sync(countdown.queue, work);
        NSLog(@"%d", dispatch_block_testcancel(work) != 0); // expect: 1
    }
}

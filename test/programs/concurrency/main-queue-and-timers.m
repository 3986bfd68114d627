// The main queue and timers wait for the run loop; a timer source stops when it is cancelled.
#import <Foundation/Foundation.h>

int main(void) {
    dispatch_async(dispatch_get_global_queue(QOS_CLASS_UTILITY, 0), ^{
        dispatch_sync(dispatch_get_main_queue(), ^{
            NSLog(@"main %d", NSThread.isMainThread);
            CFRunLoopStop(CFRunLoopGetMain());
        });
    });
    NSLog(@"before"); // expect: before
    CFRunLoopRun(); // expect: main 1

    __block int ticks = 0;
    dispatch_source_t timer = dispatch_source_create(DISPATCH_SOURCE_TYPE_TIMER, 0, 0, dispatch_get_main_queue());
    dispatch_source_set_timer(timer, DISPATCH_TIME_NOW, NSEC_PER_MSEC, 0);
    dispatch_source_set_event_handler(timer, ^{ if (++ticks == 3) dispatch_source_cancel(timer); });
    dispatch_source_set_cancel_handler(timer, ^{
        dispatch_after(dispatch_time(DISPATCH_TIME_NOW, 5 * NSEC_PER_MSEC), dispatch_get_main_queue(), ^{
            NSLog(@"%d", ticks); // expect: 3
            exit(0);
        });
    });
    dispatch_resume(timer);
    dispatch_main();
}

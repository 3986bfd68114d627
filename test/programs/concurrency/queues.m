// Serial order, barriers, groups, contended dispatch_sync, specifics, and a sync onto the current queue.
#import <Foundation/Foundation.h>

int main(void) {
    dispatch_queue_t serial = dispatch_queue_create("serial", DISPATCH_QUEUE_SERIAL);
    dispatch_queue_t wide = dispatch_queue_create("wide", DISPATCH_QUEUE_CONCURRENT);
    __block int total = 0;
    for (int i = 0; i < 1000; i++) {
        dispatch_async(wide, ^{
            dispatch_async(serial, ^{ total++; });
            dispatch_sync(serial, ^{ total++; });
        });
    }
    dispatch_barrier_sync(wide, ^{ NSLog(@"%d", total); }); // expect: 2000

    dispatch_group_t group = dispatch_group_create();
    dispatch_block_t dropped = dispatch_block_create(0, ^{ NSLog(@"never"); });
    dispatch_suspend(serial);
    dispatch_group_async(group, serial, dropped);
    dispatch_block_cancel(dropped);
    NSLog(@"%d", dispatch_group_wait(group, DISPATCH_TIME_NOW) != 0); // expect: 1
    dispatch_resume(serial);
    NSLog(@"%ld", dispatch_group_wait(group, DISPATCH_TIME_FOREVER)); // expect: 0

    static char key;
    dispatch_queue_set_specific(serial, &key, "mine", NULL);
    dispatch_sync(serial, ^{
        NSLog(@"%s %d", (char *)dispatch_get_specific(&key), NSThread.isMainThread); // expect: mine 1
        dispatch_sync(serial, ^{}); // expect error: Deadlock 'serial'
    });
}

// A wait whose deadline passes while other work sleeps has timed out, even if that work has ended by the time it returns.
#import <Foundation/Foundation.h>
int main(void) {
    dispatch_group_t group = dispatch_group_create();
    dispatch_group_async(group, dispatch_get_global_queue(0, 0), ^{ sleep(3); });
    printf("%d\n", dispatch_group_wait(group, dispatch_time(DISPATCH_TIME_NOW, NSEC_PER_SEC)) != 0); // expect: 1
    dispatch_semaphore_t early = dispatch_semaphore_create(0);
    dispatch_async(dispatch_get_global_queue(0, 0), ^{
        dispatch_semaphore_signal(early);
        sleep(3);
    });
    printf("%d\n", dispatch_semaphore_wait(early, dispatch_time(DISPATCH_TIME_NOW, NSEC_PER_SEC)) != 0); // expect: 0
#if OS_OBJECT_USE_OBJC
    puts("objects"); // expect: objects
#endif
}

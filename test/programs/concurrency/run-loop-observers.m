// An observer sees each step of the run loop, and a timer fires after the wait.
#import <Foundation/Foundation.h>
#import <objc/message.h>
#import <objc/runtime.h>
static void tick(CFRunLoopTimerRef timer, void *info) {
    printf("%s ", (char *)info);
    CFRunLoopStop(CFRunLoopGetCurrent());
}
int main(void) {
    CFRunLoopObserverRef observer = CFRunLoopObserverCreateWithHandler(NULL, kCFRunLoopAllActivities, YES, 0,
        ^(CFRunLoopObserverRef me, CFRunLoopActivity activity) { printf("%lu ", activity); });
    CFRunLoopAddObserver(CFRunLoopGetCurrent(), observer, kCFRunLoopCommonModes);
    CFRunLoopTimerContext context = {0, "tick"};
    CFRunLoopAddTimer(CFRunLoopGetCurrent(), CFRunLoopTimerCreate(NULL, CFAbsoluteTimeGetCurrent() + 5, 0, 0, 0, tick, &context), kCFRunLoopDefaultMode);
    CFRunLoopRun();
    CFRunLoopObserverInvalidate(observer);
    CFRunLoopRunInMode(kCFRunLoopDefaultMode, 0.01, false);
    puts("done"); // expect: 1 2 4 32 64 tick 128 done
}

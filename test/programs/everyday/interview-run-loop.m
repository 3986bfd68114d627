#import <Foundation/Foundation.h>

@interface WeakProxy : NSProxy
@property (nonatomic, weak) id target;
@end
@implementation WeakProxy
- (NSMethodSignature *)methodSignatureForSelector:(SEL)sel { return [self.target methodSignatureForSelector:sel]; }
- (void)forwardInvocation:(NSInvocation *)invocation { [invocation invokeWithTarget:self.target]; }
@end

@interface Worker : NSObject
@property (nonatomic) int ticks;
@end
@implementation Worker
- (void)tick:(NSTimer *)timer { if (++_ticks == 3) [timer invalidate]; }
- (void)say:(NSString *)text { NSLog(@"%@ main=%d", text, NSThread.isMainThread); }
@end

int main(void) {
    @autoreleasepool {
        Worker *worker = [Worker new];
        dispatch_group_t group = dispatch_group_create();
        dispatch_group_async(group, dispatch_get_global_queue(0, 0), ^{
            [worker say:@"1"];
            [worker performSelector:@selector(say:) withObject:@"2" afterDelay:0];
            [worker say:@"3"];
            [[NSRunLoop currentRunLoop] run];
        });
        dispatch_group_wait(group, DISPATCH_TIME_FOREVER);
        // expect: 1 main=0
        // expect: 3 main=0
        // expect: 2 main=0
        WeakProxy *proxy = [WeakProxy alloc];
        proxy.target = worker;
        NSLog(@"%d", [proxy isKindOfClass:[Worker class]]); // expect: 1
        NSTimer *timer = [NSTimer timerWithTimeInterval:0.002 target:proxy selector:@selector(tick:) userInfo:nil repeats:YES];
        [[NSRunLoop mainRunLoop] addTimer:timer forMode:NSRunLoopCommonModes];
        while (timer.isValid) [[NSRunLoop mainRunLoop] runMode:NSDefaultRunLoopMode beforeDate:[NSDate dateWithTimeIntervalSinceNow:0.01]];
        NSLog(@"%d", worker.ticks); // expect: 3
    }
}

// Threads join, sleep while holding locks, serve their own run loops, and run under a spinning loop.
#import <Foundation/Foundation.h>

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static int tickets = 6;
static atomic_int flag;

static void *sell(void *name) {
    for (int i = 0; i < 3; i++) {
        pthread_mutex_lock(&mutex);
        int seen = tickets;
        usleep(100);
        tickets = seen - 1;
        pthread_mutex_unlock(&mutex);
    }
    pthread_exit(name);
}

@interface Servant : NSObject
@end
@implementation Servant
- (void)serve {
    [NSRunLoop.currentRunLoop addPort:[NSMachPort port] forMode:NSDefaultRunLoopMode];
    [NSRunLoop.currentRunLoop run];
}
- (void)report { NSLog(@"on %@", NSThread.currentThread.name); }
@end

int main(void) {
    pthread_t first, second;
    void *result;
    pthread_create(&first, NULL, sell, "first");
    pthread_create(&second, NULL, sell, "second");
    pthread_join(first, NULL);
    pthread_join(second, &result);
    NSLog(@"%d %s", tickets, (char *)result); // expect: 0 second

    Servant *servant = [Servant new];
    NSThread *thread = [[NSThread alloc] initWithTarget:servant selector:@selector(serve) object:nil];
    thread.name = @"servant";
    [thread start];
    [servant performSelector:@selector(report) onThread:thread withObject:nil waitUntilDone:YES]; // expect: on servant

    [NSThread detachNewThreadWithBlock:^{ atomic_fetch_add(&flag, 7); }];
    while (!atomic_load(&flag)) {}
    NSLog(@"%d", flag); // expect: 7
    dispatch_semaphore_wait(dispatch_semaphore_create(0), DISPATCH_TIME_FOREVER); // expect error: Deadlock dispatch_semaphore_wait
}

// no-arc
#import <Foundation/Foundation.h>
#import <libkern/OSAtomic.h>
#import <mach/mach_time.h>

enum { EMPTY, FULL };

@interface Mailbox : NSObject {
    NSConditionLock *lock;
    NSMutableArray *queue;
@public
    volatile int32_t sent;
}
@end

@implementation Mailbox
- (id)init {
    self = [super init];
    if (self != nil) {
        lock = [[NSConditionLock alloc] initWithCondition:EMPTY];
        queue = [[NSMutableArray alloc] init];
    }
    return self;
}
- (void)produce:(NSArray *)letters {
    NSAutoreleasePool *pool = [[NSAutoreleasePool alloc] init];
    for (id each in letters) {
        [lock lock];
        [queue addObject:each];
        OSAtomicIncrement32Barrier(&sent);
        [lock unlockWithCondition:FULL];
    }
    [pool release];
}
- (id)take {
    [lock lockWhenCondition:FULL];
    id result = [[[queue objectAtIndex:0] retain] autorelease];
    [queue removeObjectAtIndex:0];
    [lock unlockWithCondition:[queue count] > 0 ? FULL : EMPTY];
    return result;
}
@end

int main(void) {
    NSAutoreleasePool *pool = [[NSAutoreleasePool alloc] init];
    mach_timebase_info_data_t base;
    mach_timebase_info(&base);
    uint64_t start = mach_absolute_time();
    Mailbox *box = [[Mailbox new] autorelease];
    [NSThread detachNewThreadSelector:@selector(produce:) toTarget:box withObject:[NSArray arrayWithObjects:@"a", @"b", @"c", nil]];
    for (int i = 0; i < 3; i++) NSLog(@"%@", [box take]);
    // expect: a
    // expect: b
    // expect: c
    NSLog(@"%d %d", box->sent, mach_absolute_time() >= start && base.denom > 0); // expect: 3 1
    [pool drain];
    return 0;
}

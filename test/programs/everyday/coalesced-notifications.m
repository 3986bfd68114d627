#import <Foundation/Foundation.h>

FOUNDATION_EXPORT NSNotificationName const StoreDidChangeNotification;
NSNotificationName const StoreDidChangeNotification = @"StoreDidChange";

@interface Store : NSObject
+ (instancetype)sharedStore;
- (void)touch:(NSPostingStyle)style;
@end

@implementation Store
+ (instancetype)sharedStore {
    static Store *shared;
    static dispatch_once_t onceToken;
    dispatch_once(&onceToken, ^{ shared = [[self alloc] init]; });
    return shared;
}
- (void)touch:(NSPostingStyle)style {
    NSNotification *note = [NSNotification notificationWithName:StoreDidChangeNotification object:self];
    [[NSNotificationQueue defaultQueue] enqueueNotification:note postingStyle:style
                                               coalesceMask:NSNotificationCoalescingOnName forModes:nil];
}
@end

int main(void) {
    @autoreleasepool {
        __block int changes = 0;
        id<NSObject> token = [NSNotificationCenter.defaultCenter addObserverForName:StoreDidChangeNotification object:nil queue:nil
                                                                         usingBlock:^(NSNotification *_Nonnull note) { changes++; }];
        [Store.sharedStore touch:NSPostNow];
        NSLog(@"%d", changes); // expect: 1
        for (int i = 0; i < 5; i++) [Store.sharedStore touch:NSPostASAP];
        NSLog(@"%d", changes); // expect: 1
        [NSTimer scheduledTimerWithTimeInterval:0.01 repeats:NO block:^(NSTimer *timer) {}];
        [NSRunLoop.currentRunLoop runUntilDate:[NSDate dateWithTimeIntervalSinceNow:0.03]];
        NSLog(@"%d", changes); // expect: 2
        [NSNotificationCenter.defaultCenter removeObserver:token];
        [Store.sharedStore touch:NSPostNow];
        NSLog(@"%d", changes); // expect: 2
    }
}

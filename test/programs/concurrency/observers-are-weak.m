// A freed observer hears nothing, and a block on a queue is waited for.
#import <Foundation/Foundation.h>

@interface Ear : NSObject
@end
@implementation Ear
- (void)hear:(NSNotification *)note { NSLog(@"heard %@", note.name); }
@end

int main(void) {
    NSNotificationCenter *center = [NSNotificationCenter new];
    Ear *ear = [Ear new];
    [center addObserver:ear selector:@selector(hear:) name:nil object:nil];
    [center postNotificationName:@"One" object:nil]; // expect: heard One
    ear = nil;
    [center addObserverForName:@"Two" object:nil queue:[NSOperationQueue new] usingBlock:^(NSNotification *note) {
        NSLog(@"main %d", NSThread.isMainThread);
    }];
    [center postNotificationName:@"Two" object:nil]; // expect: main 0
    NSLog(@"%@", [NSDate distantPast]); // expect: 0001-01-01 00:00:00 +0000
}

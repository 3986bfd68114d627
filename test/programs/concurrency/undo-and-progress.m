#import <Foundation/Foundation.h>

@interface Watcher : NSObject
@end
@implementation Watcher
- (void)observeValueForKeyPath:(NSString *)path ofObject:(NSProgress *)progress change:(NSDictionary *)change context:(void *)context {
    NSLog(@"%.2f", progress.fractionCompleted);
}
@end

int main(void) {
    NSUndoManager *undo = [NSUndoManager new];
    NSMutableString *text = [NSMutableString string];
    [undo registerUndoWithTarget:text selector:@selector(appendString:) object:@"a"];
    [NSRunLoop.currentRunLoop runUntilDate:[NSDate dateWithTimeIntervalSinceNow:0.01]];
    [undo registerUndoWithTarget:text handler:^(NSMutableString *target) { [target appendString:@"b"]; }];
    [[undo prepareWithInvocationTarget:text] appendString:@"c"];
    [undo undo];
    NSLog(@"%@ %d", text, undo.canUndo); // expect: cb 1
    [undo removeAllActionsWithTarget:text];
    NSLog(@"%d", undo.canUndo); // expect: 0

    NSProgress *whole = [NSProgress progressWithTotalUnitCount:10];
    [whole becomeCurrentWithPendingUnitCount:4];
    NSProgress *part = [NSProgress progressWithTotalUnitCount:2];
    [whole resignCurrent];
    Watcher *watcher = [Watcher new];
    [whole addObserver:watcher forKeyPath:@"fractionCompleted" options:0 context:NULL];
    part.completedUnitCount = 1; // expect: 0.20
    part.completedUnitCount = 2; // expect: 0.40
    [whole removeObserver:watcher forKeyPath:@"fractionCompleted"];
    NSLog(@"%lld %d", whole.completedUnitCount, part.finished); // expect: 4 1
}

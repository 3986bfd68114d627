// Inside one turn of the run loop, nested groups are undone one by one, and can be redone.
#import <Foundation/Foundation.h>
#import <objc/message.h>
#import <objc/runtime.h>
@interface Dial : NSObject
@property (nonatomic) int level;
@property NSUndoManager *history;
@end
@implementation Dial
- (void)setLevel:(int)level {
    [[self.history prepareWithInvocationTarget:self] setLevel:_level];
    _level = level;
}
@end
int main(void) {
    Dial *dial = [Dial new];
    dial.history = [NSUndoManager new];
    for (int level = 1; level <= 3; level++) {
        [dial.history beginUndoGrouping];
        dial.level = level;
        [dial.history endUndoGrouping];
    }
    [dial.history undoNestedGroup];
    [dial.history undoNestedGroup];
    printf("%d\n", dial.level); // expect: 1
    [dial.history redo];
    printf("%d\n", dial.level); // expect: 2
}

// no-arc
#import <Foundation/Foundation.h>

@interface Ledger : NSObject {
    NSUndoManager *undo;
    NSString *title;
    int balance;
}
- (void)setBalance:(int)value;
- (void)setTitle:(NSString *)value;
- (NSUndoManager *)undoManager;
@end

@implementation Ledger
- (id)init {
    if (self = [super init]) {
        undo = [[NSUndoManager alloc] init];
        [undo setGroupsByEvent:NO];
        title = @"Untitled";
    }
    return self;
}
- (NSUndoManager *)undoManager { return undo; }
- (void)setBalance:(int)value {
    [[undo prepareWithInvocationTarget:self] setBalance:balance];
    balance = value;
}
- (void)setTitle:(NSString *)value {
    [undo registerUndoWithTarget:self selector:@selector(setTitle:) object:title];
    [title autorelease];
    title = [value copy];
}
- (NSString *)description { return [NSString stringWithFormat:@"%@ %d", title, balance]; }
- (void)dealloc { [undo removeAllActionsWithTarget:self]; [undo release]; [title release]; [super dealloc]; }
@end

int main(void) {
    NSAutoreleasePool *pool = [[NSAutoreleasePool alloc] init];
    Ledger *ledger = [[Ledger alloc] init];
    NSUndoManager *undo = [ledger undoManager];
    [undo beginUndoGrouping];
    [ledger setBalance:10];
    [ledger setTitle:@"Savings"];
    [undo setActionName:@"Open"];
    [undo endUndoGrouping];
    [undo beginUndoGrouping];
    [ledger setBalance:25];
    [undo endUndoGrouping];
    [undo undo];
    NSLog(@"%@, %@", ledger, [undo undoMenuItemTitle]); // expect: Savings 10, Undo Open
    [undo undo];
    NSLog(@"%@ %d %d", ledger, [undo canUndo], [undo canRedo]); // expect: Untitled 0 0 1
    [undo redo];
    [undo redo];
    NSLog(@"%@", ledger); // expect: Savings 25
    [ledger release];
    [pool drain];
    return 0;
}

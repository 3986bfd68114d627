// no-arc
// Without ARC, an unknown message is only a warning.
@interface Box : NSObject
@property (nonatomic) id content; // warning: -Wobjc-property-no-attribute
@end
@implementation Box
- (void)dealloc { [_content release]; } // warning: -Wobjc-missing-super-calls
@end

void (^use(Box *box, id anything, int n))(void) {
    void *raw = box;
    [[box retain] autorelease];
    [box shake:3]; // warning: -Wobjc-method-access
    [anything rattle]; // warning: -Wobjc-method-access
    [Box make]; // warning: -Wobjc-method-access
    return ^{ [box setContent:@(n)]; }; // error: lives on the local stack
}

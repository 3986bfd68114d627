// Freeing goes deeper than any stack, through ivars, arrays and blocks.
static long freed;
@interface Link : NSObject
@property id next;
@end
@implementation Link
- (void)dealloc { freed++; }
@end

int main(void) {
    id head = nil;
    for (int i = 0; i < 60000; i++) @autoreleasepool {
        Link *link = [Link new];
        link.next = i % 3 == 0 ? head : i % 3 == 1 ? @[head] : ^{ return head; };
        head = link;
    }
    __weak id watched = head;
    head = nil;
    printf("%ld %d\n", freed, watched == nil); // expect: 60000 1
}

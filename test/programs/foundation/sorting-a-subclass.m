// Sorting keeps the count, so it needs no primitive that adds or removes.
@interface Three : NSMutableArray { id slots[3]; }
@end
@implementation Three
- (NSUInteger)count { return 3; }
- (id)objectAtIndex:(NSUInteger)index { return slots[index]; }
- (void)replaceObjectAtIndex:(NSUInteger)index withObject:(id)object { slots[index] = object; }
@end

int main(void) {
    Three *three = [Three new];
    for (int i = 0; i < 3; i++) [three replaceObjectAtIndex:i withObject:@((i + 2) % 3)];
    [three sortUsingSelector:@selector(compare:)];
    NSLog(@"%@", [three componentsJoinedByString:@" "]); // expect: 0 1 2
}

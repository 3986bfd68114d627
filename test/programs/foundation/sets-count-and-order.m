#import <Foundation/Foundation.h>

int main(void) {
    @autoreleasepool {
        NSCountedSet *bag = [NSCountedSet setWithArray:@[@"a", @"b", @"a"]];
        [bag removeObject:@"b"];
        NSLog(@"%lu %lu", bag.count, [bag countForObject:@"a"]); // expect: 1 2
        NSMutableOrderedSet *ordered = [NSMutableOrderedSet orderedSetWithArray:@[@3, @1, @3, @2]];
        [ordered addObject:@1];
        [ordered moveObjectsAtIndexes:[NSIndexSet indexSetWithIndex:0] toIndex:2];
        NSLog(@"%@", [ordered.array componentsJoinedByString:@" "]); // expect: 1 2 3
        NSMutableIndexSet *indexes = [NSMutableIndexSet indexSetWithIndexesInRange:NSMakeRange(2, 5)];
        [indexes removeIndex:4];
        [indexes shiftIndexesStartingAtIndex:5 by:10];
        NSLog(@"%lu %lu %lu", indexes.count, [indexes indexGreaterThanIndex:3], [indexes indexLessThanIndex:15]); // expect: 4 15 3
        NSIndexPath *path = [NSIndexPath indexPathWithIndex:1];
        NSLog(@"%ld", [path compare:[path indexPathByAddingIndex:0]]); // expect: -1
    }
    return 0;
}

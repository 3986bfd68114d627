#import <Foundation/Foundation.h>

int main(void) {
    @autoreleasepool {
        NSArray *words = @[@"ccc", @"b", @"aaa", @"d"];
        NSArray *byLength = [words sortedArrayUsingComparator:^NSComparisonResult(NSString *a, NSString *b) { return a.length > b.length; }];
        NSLog(@"%@", [byLength componentsJoinedByString:@" "]); // expect: b d ccc aaa
        NSArray *descending = [words sortedArrayUsingDescriptors:@[[NSSortDescriptor sortDescriptorWithKey:nil ascending:NO]]];
        NSLog(@"%@", [descending componentsJoinedByString:@" "]); // expect: d ccc b aaa
        NSUInteger place = [@[@1, @3, @3, @5] indexOfObject:@3 inSortedRange:NSMakeRange(0, 4) options:NSBinarySearchingLastEqual
                                            usingComparator:^(id a, id b) { return [a compare:b]; }];
        NSLog(@"%lu", place); // expect: 2
    }
    return 0;
}

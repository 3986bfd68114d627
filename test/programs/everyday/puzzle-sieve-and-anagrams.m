#import <Foundation/Foundation.h>

static NSString *Signature(NSString *word) {
    NSUInteger length = word.length;
    unichar letters[length];
    [word getCharacters:letters range:NSMakeRange(0, length)];
    qsort_b(letters, length, sizeof(unichar), ^int(const void *a, const void *b) { return *(unichar *)a - *(unichar *)b; });
    return [NSString stringWithCharacters:letters length:length];
}

int main(void) {
    @autoreleasepool {
        NSMutableIndexSet *primes = [NSMutableIndexSet indexSetWithIndexesInRange:NSMakeRange(2, 48)];
        for (NSUInteger p = primes.firstIndex; p != NSNotFound; p = [primes indexGreaterThanIndex:p])
            for (NSUInteger m = p * p; m < 50; m += p) [primes removeIndex:m];
        NSLog(@"%lu %lu", primes.count, primes.lastIndex); // expect: 15 47

        CFMutableBitVectorRef bits = CFBitVectorCreateMutable(NULL, 0);
        CFBitVectorSetCount(bits, 50);
        [primes enumerateIndexesUsingBlock:^(NSUInteger i, BOOL *stop) { CFBitVectorSetBitAtIndex(bits, i, 1); }];
        NSLog(@"%ld", CFBitVectorGetCountOfBit(bits, CFRangeMake(0, 10), 1)); // expect: 4
        CFRelease(bits);

        NSMutableDictionary<NSString *, NSMutableOrderedSet *> *groups = [@{} mutableCopy];
        for (NSString *word in @[ @"listen", @"google", @"silent", @"enlist", @"silent" ]) {
            NSString *key = Signature(word);
            [groups[key] ?: (groups[key] = [NSMutableOrderedSet orderedSet]) addObject:word];
        }
        NSLog(@"%@", [groups[@"eilnst"].reversedOrderedSet.array componentsJoinedByString:@","]); // expect: enlist,silent,listen

        NSMutableArray *sorted = [NSMutableArray array];
        for (NSNumber *n in @[ @5, @1, @4, @1 ]) {
            NSUInteger at = [sorted indexOfObject:n inSortedRange:NSMakeRange(0, sorted.count) options:NSBinarySearchingInsertionIndex
                                  usingComparator:^(NSNumber *a, NSNumber *b) { return [a compare:b]; }];
            [sorted insertObject:n atIndex:at];
        }
        NSLog(@"%@ %d", [sorted componentsJoinedByString:@""], __builtin_popcountll(ULLONG_MAX >> 3)); // expect: 1145 61
        NSOrderedCollectionDifference *difference = [sorted differenceFromArray:@[ @1, @2, @4 ]];
        NSLog(@"%lu %lu", difference.insertions.count, difference.removals.count); // expect: 2 1
    }
}

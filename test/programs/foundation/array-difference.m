#import <Foundation/Foundation.h>

static NSArray *Digits(unsigned seed) {
    NSMutableArray *digits = [NSMutableArray array];
    for (; seed > 0; seed /= 3) [digits addObject:@(seed % 3)];
    return digits;
}

int main(void) {
    for (NSOrderedCollectionChange *change in [@[ @"a", @"x", @"c" ] differenceFromArray:@[ @"a", @"b", @"c", @"d" ]])
        NSLog(@"%s %@ %lu", change.changeType == NSCollectionChangeInsert ? "+" : "-", change.object, change.index);
    // expect: - d 3
    // expect: - b 1
    // expect: + x 1
    int wrong = 0;
    for (unsigned from = 0; from < 300; from += 7)
        for (unsigned to = 0; to < 300; to += 11)
            wrong += ![[Digits(from) arrayByApplyingDifference:[Digits(to) differenceFromArray:Digits(from)]] isEqual:Digits(to)];
    NSLog(@"%d %d", wrong, [@[ @1 ] differenceFromArray:@[ @1 ]].hasChanges); // expect: 0 0
}

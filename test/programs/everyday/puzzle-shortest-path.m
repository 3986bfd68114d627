#import <Foundation/Foundation.h>

@interface Step : NSObject
@property NSString *town;
@property NSUInteger cost;
@end
@implementation Step
@end

static const void *Keep(CFAllocatorRef allocator, const void *item) { return CFRetain(item); }
static void Drop(CFAllocatorRef allocator, const void *item) { CFRelease(item); }
static CFComparisonResult Cheaper(const void *a, const void *b, void *info) {
    NSUInteger x = ((__bridge Step *)a).cost, y = ((__bridge Step *)b).cost;
    return x < y ? kCFCompareLessThan : x > y ? kCFCompareGreaterThan : kCFCompareEqualTo;
}

int main(void) {
    @autoreleasepool {
        NSDictionary<NSString *, NSDictionary<NSString *, NSNumber *> *> *roads =
            @{@"A" : @{@"B" : @7, @"C" : @2}, @"C" : @{@"B" : @3, @"D" : @9}, @"B" : @{@"D" : @1}};
        CFBinaryHeapCallBacks callbacks = {0, Keep, Drop, NULL, Cheaper};
        CFBinaryHeapRef heap = CFBinaryHeapCreate(kCFAllocatorDefault, 0, &callbacks, NULL);
        void (^push)(NSString *, NSUInteger) = ^(NSString *town, NSUInteger cost) {
            Step *step = [Step new];
            step.town = town;
            step.cost = cost;
            CFBinaryHeapAddValue(heap, (__bridge void *)step);
        };
        NSMutableDictionary *best = [NSMutableDictionary new];
        push(@"A", 0);
        while (CFBinaryHeapGetCount(heap)) {
            Step *step = (__bridge Step *)CFBinaryHeapGetMinimum(heap);
            CFBinaryHeapRemoveMinimumValue(heap);
            if (best[step.town]) continue;
            best[step.town] = @(step.cost);
            for (NSString *next in roads[step.town]) push(next, step.cost + roads[step.town][next].unsignedIntegerValue);
        }
        CFRelease(heap);
        for (NSString *town in [best keysSortedByValueUsingSelector:@selector(compare:)]) NSLog(@"%@ %@", town, best[town]);
        // expect: A 0
        // expect: C 2
        // expect: B 5
        // expect: D 6
    }
}

// An operation on a proxy is one notification, and a set's names only the objects that really come and go.
#import <Foundation/Foundation.h>
#import <objc/message.h>
#import <objc/runtime.h>
@interface Shelf : NSObject
@property (copy) NSSet *tags;
@property (copy) NSOrderedSet *books;
@end
@implementation Shelf
static NSString *listed(id objects) {
    NSArray *all = [objects isKindOfClass:[NSSet class]] ? [objects allObjects] : objects;
    return [[all sortedArrayUsingSelector:@selector(compare:)] componentsJoinedByString:@""];
}
- (void)observeValueForKeyPath:(NSString *)path ofObject:(id)object change:(NSDictionary *)change context:(void *)context {
    NSLog(@"%@ -%@ +%@", change[@"kind"], listed(change[@"old"]), listed(change[@"new"]));
}
@end
int main(void) {
    Shelf *shelf = [Shelf new];
    for (NSString *key in @[ @"tags", @"books" ]) [shelf addObserver:shelf forKeyPath:key options:3 context:NULL];
    NSMutableSet *tags = [shelf mutableSetValueForKey:@"tags"];
    [tags unionSet:[NSSet setWithObjects:@1, @2, @3, nil]]; // expect: 2 -(null) +123
    [tags intersectSet:[NSSet setWithObjects:@1, @2, @9, nil]]; // expect: 3 -3 +(null)
    [tags setSet:[NSSet setWithObjects:@2, @4, nil]]; // expect: 4 -1 +4
    NSMutableOrderedSet *books = [shelf mutableOrderedSetValueForKey:@"books"];
    NSIndexSet *both = [NSIndexSet indexSetWithIndexesInRange:NSMakeRange(0, 2)];
    [books insertObjects:@[ @"a", @"b" ] atIndexes:both]; // expect: 2 -(null) +ab
    [books removeObjectsAtIndexes:both]; // expect: 3 -ab +(null)

    NSMutableOrderedSet *growing = [NSMutableOrderedSet orderedSet];
    NSArray *view = growing.array;
    [growing addObject:@"late"];
    NSLog(@"%@", view.firstObject); // expect: late
}

// Observing moves an object into a hidden subclass, follows key paths, and reports changes to arrays.
#import <Foundation/Foundation.h>
#import <objc/message.h>
#import <objc/runtime.h>

@interface Node : NSObject
@property (nonatomic) Node *next;
@property (nonatomic) NSPoint place;
@property (nonatomic) NSMutableArray *tags;
@end
@implementation Node
- (void)observeValueForKeyPath:(NSString *)path ofObject:(id)object change:(NSDictionary *)change context:(void *)context {
    id value = change[NSKeyValueChangeNewKey];
    NSLog(@"%@ %@ %@", path, change[NSKeyValueChangeKindKey], [value isKindOfClass:[NSArray class]] ? value[0] : value);
}
@end

int main(void) {
    Node *head = [Node new], *first = [Node new], *watcher = [Node new];
    head.next = first;
    head.tags = [NSMutableArray array];
    [head addObserver:watcher forKeyPath:@"next.place" options:NSKeyValueObservingOptionNew context:NULL];
    NSLog(@"%@ %@", object_getClass(head), [head class]); // expect: NSKVONotifying_Node Node
    first.place = NSMakePoint(1, 2); // expect: next.place 1 NSPoint: {1, 2}
    head.next = nil; // expect: next.place 1 <null>
    first.place = NSMakePoint(3, 4);
    [head removeObserver:watcher forKeyPath:@"next.place"];
    NSLog(@"%@", object_getClass(head)); // expect: Node

    [head addObserver:watcher forKeyPath:@"tags" options:NSKeyValueObservingOptionNew context:NULL];
    [head.tags addObject:@"quiet"];
    [[head mutableArrayValueForKey:@"tags"] addObject:@"loud"]; // expect: tags 2 loud
    [[head mutableArrayValueForKey:@"tags"] removeObject:@"quiet"]; // expect: tags 3 (null)
    NSLog(@"%@", [head.tags componentsJoinedByString:@","]); // expect: loud

    NSMutableDictionary *settings = [NSMutableDictionary dictionary];
    [settings addObserver:watcher forKeyPath:@"volume" options:NSKeyValueObservingOptionNew context:NULL];
    settings[@"volume"] = @11; // expect: volume 1 11
    [watcher removeObserver:head forKeyPath:@"tags"]; // expect error: NSRangeException not registered as an observer
}

// Three ways to keep a list of delegates without keeping the delegates alive.
#import <Foundation/Foundation.h>
#import <objc/message.h>
#import <objc/runtime.h>
@interface Listener : NSObject
@property int heard;
@end
@implementation Listener
- (void)hear { self.heard++; }
@end
int main(void) {
    NSHashTable *table = [NSHashTable weakObjectsHashTable];
    NSPointerArray *pointers = [NSPointerArray weakObjectsPointerArray];
    NSMutableArray<NSValue *> *values = [NSMutableArray array];
    Listener *kept = [Listener new];
    __weak Listener *gone;
    @autoreleasepool {
        Listener *passing = [Listener new];
        gone = passing;
        for (Listener *each in @[ kept, passing ]) {
            [table addObject:each];
            [pointers addPointer:(__bridge void *)each];
            [values addObject:[NSValue valueWithNonretainedObject:each]];
        }
        [values removeObject:[NSValue valueWithNonretainedObject:passing]];
    }
    for (Listener *each in table) [each hear];
    for (Listener *each in pointers) [each hear];
    for (NSValue *each in values) [each.nonretainedObjectValue hear];
    NSLog(@"%d %@ %lu %lu", kept.heard, gone, pointers.count, values.count); // expect: 3 (null) 2 1
}

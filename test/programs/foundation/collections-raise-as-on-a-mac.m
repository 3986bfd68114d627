#import <Foundation/Foundation.h>

#define ATTEMPT(...) @try { __VA_ARGS__; } @catch (NSException *e) { NSLog(@"%@: %@", e.name, e.reason); }

int main(void) {
    @autoreleasepool {
        id nothing = nil;
        NSMutableArray *list = [NSMutableArray arrayWithObjects:@1, @2, @3, nil];
        ATTEMPT((void)list[3]) // expect: NSRangeException: *** -[__NSArrayM objectAtIndexedSubscript:]: index 3 beyond bounds [0 .. 2]
        ATTEMPT([list addObject:nothing]) // expect: NSInvalidArgumentException: *** -[__NSArrayM insertObject:atIndex:]: object cannot be nil
        ATTEMPT((void)@[@1, nothing]) // expect: NSInvalidArgumentException: *** -[__NSPlaceholderArray initWithObjects:count:]: attempt to insert nil object from objects[1]
        ATTEMPT([[NSMutableDictionary new] setObject:nothing forKey:@"k"]) // expect: NSInvalidArgumentException: *** -[__NSDictionaryM setObject:forKey:]: object cannot be nil (key: k)
        @try {
            for (id each in list) [list removeObject:each];
        } @catch (NSException *e) {
            NSLog(@"%@", e.name); // expect: NSGenericException
        }
        for (id each in list.reverseObjectEnumerator) [list removeObject:each];
        NSLog(@"%lu", list.count); // expect: 0
    }
    return 0;
}

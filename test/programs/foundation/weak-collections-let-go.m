#import <Foundation/Foundation.h>

int main(void) {
    @autoreleasepool {
        NSHashTable *table = [NSHashTable weakObjectsHashTable];
        NSMapTable *map = [NSMapTable strongToWeakObjectsMapTable];
        NSPointerArray *pointers = [NSPointerArray weakObjectsPointerArray];
        @autoreleasepool {
            NSObject *object = [NSObject new];
            [table addObject:object];
            [map setObject:object forKey:@"k"];
            [pointers addPointer:(__bridge void *)object];
            NSLog(@"%d %d", [table containsObject:object], [map objectForKey:@"k"] == object); // expect: 1 1
        }
        NSLog(@"%lu %@ %lu %p", table.allObjects.count, [map objectForKey:@"k"], pointers.count, [pointers pointerAtIndex:0]); // expect: 0 (null) 1 0x0
        NSCache *cache = [NSCache new];
        cache.countLimit = 1;
        [cache setObject:@1 forKey:@"a"];
        [cache setObject:@2 forKey:@"b"];
        NSLog(@"%@ %@", [cache objectForKey:@"a"], [cache objectForKey:@"b"]); // expect: (null) 2
    }
    return 0;
}

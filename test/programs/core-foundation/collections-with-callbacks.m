// no-arc
// A Core Foundation collection holds any pointers, by the callbacks that it is given, and copies no key.
#import <Foundation/Foundation.h>
#import <objc/message.h>
#import <objc/runtime.h>
static CFComparisonResult descending(const void *a, const void *b, void *context) { return (long)b - (long)a; }
static void add(const void *key, const void *value, void *total) { *(long *)total += (long)key * (long)value; }
int main(void) {
    CFMutableDictionaryRef numbers = CFDictionaryCreateMutable(NULL, 0, NULL, NULL);
    for (long i = 0; i < 4; i++) CFDictionarySetValue(numbers, (void *)i, (void *)(i * 10));
    CFDictionaryAddValue(numbers, (void *)1, (void *)99);
    long total = 0;
    CFDictionaryApplyFunction(numbers, add, &total);
    printf("%ld %d\n", total, CFDictionaryGetValueIfPresent(numbers, NULL, NULL)); // expect: 140 1

    NSObject *key = [NSObject new];
    CFMutableDictionaryRef objects = CFDictionaryCreateMutable(CFAllocatorGetDefault(), 0, &kCFTypeDictionaryKeyCallBacks, &kCFTypeDictionaryValueCallBacks);
    CFDictionarySetValue(objects, key, @"kept");
    NSLog(@"%@ %lu", [(id)objects objectForKey:key], key.retainCount); // expect: kept 2
    CFRelease(objects);

    CFSetCallBacks weak = kCFTypeSetCallBacks;
    weak.retain = NULL;
    weak.release = NULL;
    NSMutableSet *set = (id)CFSetCreateMutable(NULL, 0, &weak);
    [set addObject:key];
    [set addObject:@"a"];
    NSLog(@"%lu %d", key.retainCount, CFSetContainsValue((CFSetRef)set, [@"A" lowercaseString])); // expect: 1 1

    CFMutableArrayRef list = CFArrayCreateMutable(NULL, 0, NULL);
    for (long i = 0; i < 3; i++) CFArrayAppendValue(list, (void *)i);
    CFArraySortValues(list, CFRangeMake(0, 3), descending, NULL);
    printf("%ld %ld\n", (long)CFArrayGetValueAtIndex(list, 0), CFArrayGetFirstIndexOfValue(list, CFRangeMake(0, 3), NULL)); // expect: 2 2
}

// A table can compare by the user's functions, and can hold copies of C strings.
#import <Foundation/Foundation.h>
#import <objc/message.h>
#import <objc/runtime.h>
static NSUInteger byLength(const void *item, NSUInteger (*size)(const void *)) { return [(__bridge id)item length]; }
static BOOL always(const void *a, const void *b, NSUInteger (*size)(const void *)) { return YES; }
int main(void) {
    NSPointerFunctions *functions = [NSPointerFunctions pointerFunctionsWithOptions:NSPointerFunctionsStrongMemory];
    functions.hashFunction = byLength;
    functions.isEqualFunction = always;
    NSHashTable *words = [[NSHashTable alloc] initWithPointerFunctions:functions capacity:0];
    for (NSString *word in @[ @"one", @"two", @"three" ]) [words addObject:word];
    [words removeObject:@"seven"];
    NSLog(@"%lu %@", words.count, [words member:@"six"]); // expect: 1 one

    NSPointerFunctionsOptions text = NSPointerFunctionsCStringPersonality | NSPointerFunctionsMallocMemory | NSPointerFunctionsCopyIn;
    NSMapTable *table = [NSMapTable mapTableWithKeyOptions:text valueOptions:NSPointerFunctionsStrongMemory];
    char key[] = "key";
    NSMapInsert(table, key, (__bridge void *)@"value");
    key[0] = 'x';
    NSLog(@"%@ %p", NSMapGet(table, "key"), NSMapGet(table, key)); // expect: value 0x0
}

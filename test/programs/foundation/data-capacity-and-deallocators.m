// Mutable data has room for its capacity, and borrowed bytes go back to their block.
#import <Foundation/Foundation.h>
#import <objc/runtime.h>
int main(void) {
    NSMutableData *data = [NSMutableData dataWithCapacity:16];
    strcpy(data.mutableBytes, "room");
    printf("%s %lu\n", (const char *)data.bytes, data.length); // expect: room 0
    @autoreleasepool {
        NSData *borrowed = [[NSData alloc] initWithBytesNoCopy:strdup("abc") length:3 deallocator:^(void *bytes, NSUInteger length) {
            printf("freeing %lu\n", length);
            free(bytes);
        }];
        printf("using %lu\n", borrowed.length); // expect: using 3
    } // expect: freeing 3
}

#import <Foundation/Foundation.h>

#import <objc/runtime.h>

@implementation NSMutableArray (Forgiving)
- (void)forgiving_insertObject:(id)object atIndex:(NSUInteger)index {
    [self forgiving_insertObject:object ?: @"none" atIndex:index];
}
@end

int main(void) {
    @autoreleasepool {
        id nothing = nil;
        NSMutableArray *list = [NSMutableArray array];
        [list addObject:@"first"];
        Class cls = NSClassFromString(@"__NSArrayM");
        method_exchangeImplementations(class_getInstanceMethod(cls, @selector(insertObject:atIndex:)),
                                       class_getInstanceMethod(cls, @selector(forgiving_insertObject:atIndex:)));
        [list addObject:nothing];
        NSLog(@"%@", [list componentsJoinedByString:@" "]); // expect: first none
    }
    return 0;
}

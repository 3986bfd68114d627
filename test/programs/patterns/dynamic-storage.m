// Resolved accessors and associated objects stand in for ivars and class variables; weak tables let delegates go.
#import <Foundation/Foundation.h>
#import <objc/message.h>
#import <objc/runtime.h>

@interface Record : NSObject
@property (nonatomic, copy) NSString *title;
@end
@implementation Record
@dynamic title;
+ (BOOL)resolveInstanceMethod:(SEL)selector {
    id getter = ^(id me) { return objc_getAssociatedObject(me, @selector(title)); };
    id setter = ^(id me, id value) { objc_setAssociatedObject(me, @selector(title), value, OBJC_ASSOCIATION_COPY); };
    if (selector == @selector(title)) return class_addMethod(self, selector, imp_implementationWithBlock(getter), "@@:");
    if (selector == @selector(setTitle:)) return class_addMethod(self, selector, imp_implementationWithBlock(setter), "v@:@");
    return NO;
}
+ (int)next {
    int value = [objc_getAssociatedObject(self, _cmd) intValue] + 1;
    objc_setAssociatedObject(self, _cmd, @(value), OBJC_ASSOCIATION_RETAIN);
    return value;
}
@end
@interface Single : Record
@end
@implementation Single
@end

int main(void) {
    Class kind = [Single class];
    Record *record = [kind new];
    NSMutableString *title = [@"Blue" mutableCopy];
    record.title = title;
    [title appendString:@"s"];
    [Record next];
    NSLog(@"%@ %d %d", record.title, [Record next], [kind next]); // expect: Blue 2 1
    NSHashTable *delegates = [NSHashTable weakObjectsHashTable];
    @autoreleasepool {
        [delegates addObject:record];
        [delegates addObject:[Record new]];
    }
    NSLog(@"%lu", delegates.allObjects.count); // expect: 1
}

#import <Foundation/Foundation.h>
#import <objc/runtime.h>

@implementation NSObject (XXSwizzle)
+ (void)xx_swizzle:(SEL)originalSelector with:(SEL)swizzledSelector {
    Method originalMethod = class_getInstanceMethod(self, originalSelector);
    Method swizzledMethod = class_getInstanceMethod(self, swizzledSelector);
    // 先尝试添加，避免交换父类的方法
    if (class_addMethod(self, originalSelector, method_getImplementation(swizzledMethod), method_getTypeEncoding(swizzledMethod))) {
        class_replaceMethod(self, swizzledSelector, method_getImplementation(originalMethod), method_getTypeEncoding(originalMethod));
    } else {
        method_exchangeImplementations(originalMethod, swizzledMethod);
    }
}
@end

@implementation NSArray (XXSafe)
+ (void)load {
    [objc_getClass("__NSArrayI") xx_swizzle:@selector(objectAtIndex:) with:@selector(xx_objectAtIndex:)];
    [NSClassFromString(@"__NSDictionaryM") xx_swizzle:@selector(setObject:forKey:) with:NSSelectorFromString(@"xx_setObject:forKey:")];
}
- (id)xx_objectAtIndex:(NSUInteger)index {
    if (index < self.count) return [self xx_objectAtIndex:index];
    NSLog(@"数组越界 %s %lu", __func__, (unsigned long)index);
    return nil;
}
@end

@implementation NSMutableDictionary (XXSafe)
- (void)xx_setObject:(id)object forKey:(id<NSCopying>)key {
    [self xx_setObject:object ?: [NSNull null] forKey:key];
}
@end

int main(int argc, char *argv[]) {
    @autoreleasepool {
        NSArray *array = [NSArray arrayWithObjects:@"甲", @"乙", nil];
        NSLog(@"%@", [array objectAtIndex:5]);
        // expect: 数组越界 -[NSArray(XXSafe) xx_objectAtIndex:] 5
        // expect: (null)
        NSMutableDictionary *dict = [NSMutableDictionary dictionary];
        id missing = nil;
        [dict setObject:missing forKey:@"name"];
        NSLog(@"%@", dict[@"name"]); // expect: <null>
        NSMutableString *pinyin = [@"café crème" mutableCopy];
        CFStringTransform((__bridge CFMutableStringRef)pinyin, NULL, kCFStringTransformStripDiacritics, NO);
        NSLog(@"%@", pinyin); // expect: cafe creme
    }
    return 0;
}

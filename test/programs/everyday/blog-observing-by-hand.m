#import <Foundation/Foundation.h>
#import <objc/message.h>

@interface Person : NSObject
@property (nonatomic, copy) NSString *name;
@property (nonatomic, assign) int age;
@property (nonatomic, strong) NSMutableArray *books;
@end
@implementation Person
- (void)observeValueForKeyPath:(NSString *)keyPath ofObject:(id)object change:(NSDictionary<NSKeyValueChangeKey,id> *)change context:(void *)context {
    NSLog(@"监听到 %@ kind=%@ %@", keyPath, change[NSKeyValueChangeKindKey], context);
}
@end

static void setName(id self, SEL _cmd, NSString *name) {
    struct objc_super parent = { .receiver = self, .super_class = class_getSuperclass(object_getClass(self)) };
    ((void (*)(struct objc_super *, SEL, id))objc_msgSendSuper)(&parent, _cmd, name);
    void (^handler)(id) = objc_getAssociatedObject(self, "handler");
    !handler ?: handler(name);
}

int main(int argc, const char * argv[]) {
    @autoreleasepool {
        Person *p1 = [Person new], *p2 = [Person new];
        p1.books = @[].mutableCopy;
        [p1 addObserver:p2 forKeyPath:@"age" options:NSKeyValueObservingOptionNew context:@"123"];
        NSLog(@"%s %@", object_getClassName(p1), [p1 class]); // expect: NSKVONotifying_Person Person
        unsigned int count;
        Method *list = class_copyMethodList(object_getClass(p1), &count);
        NSMutableArray *names = [NSMutableArray array];
        for (int i = 0; i < count; i++) [names addObject:NSStringFromSelector(method_getName(list[i]))];
        free(list);
        NSLog(@"%@", [[names sortedArrayUsingSelector:@selector(compare:)] componentsJoinedByString:@" "]);
        // expect: _isKVOA class dealloc setAge:
        p1.age = 10; // expect: 监听到 age kind=1 123
        [p1 addObserver:p2 forKeyPath:@"books" options:0 context:NULL];
        [[p1 mutableArrayValueForKey:@"books"] addObject:@"书"]; // expect: 监听到 books kind=2 (null)
        [p1 removeObserver:p2 forKeyPath:@"age"];
        [p1 removeObserver:p2 forKeyPath:@"books"];

        // 动态生成子类
        Class sub = objc_allocateClassPair([Person class], "MyKVO_Person", 0);
        class_addMethod(sub, @selector(setName:), (IMP)setName, "v@:@");
        objc_registerClassPair(sub);
        object_setClass(p2, sub);
        objc_setAssociatedObject(p2, "handler", ^(id value) { NSLog(@"新值 %@", value); }, OBJC_ASSOCIATION_COPY_NONATOMIC);
        p2.name = @"小明"; // expect: 新值 小明
    }
    return 0;
}

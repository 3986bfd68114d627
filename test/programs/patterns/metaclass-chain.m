// Every class is listed, and every chain of isa pointers ends at the root metaclass.
#import <Foundation/Foundation.h>
#import <objc/message.h>
#import <objc/runtime.h>

@interface Leaf : NSObject
@end
@implementation Leaf
@end

int main(void) {
    unsigned count, found = 0, strays = 0;
    Class *all = objc_copyClassList(&count);
    for (unsigned i = 0; i < count; i++) {
        Class root = all[i];
        while (class_getSuperclass(root)) root = class_getSuperclass(root);
        found += all[i] == [Leaf class];
        strays += object_getClass(object_getClass(all[i])) != object_getClass(root);
    }
    free(all);
    printf("%u %u\n", found, strays); // expect: 1 0
    Class top = objc_getMetaClass("NSObject");
    printf("%d %d\n", object_getClass(top) == top, class_getSuperclass(top) == [NSObject class]); // expect: 1 1
}

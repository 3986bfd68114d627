// The last category wins, the hidden methods stay in the list, and classes load before categories.
#import <Foundation/Foundation.h>
#import <objc/message.h>
#import <objc/runtime.h>

@interface Bell : NSObject
@end
@interface Gong : Bell
@end
@implementation Gong (Early)
+ (void)load { puts("category"); }
- (int)ring { return 3; }
@end
@implementation Gong (Late)
- (int)ring { return 4; }
@end
@implementation Gong
+ (void)load { puts("subclass"); }
- (int)ring { return 2; }
@end
@implementation Bell
+ (void)load { puts("superclass"); }
- (int)ring { return 1; }
@end
// expect: superclass
// expect: subclass
// expect: category

int main(void) {
    Gong *gong = [Gong new];
    unsigned count;
    Method *methods = class_copyMethodList([Gong class], &count);
    for (unsigned i = 0; i < count; i++) printf("%d", ((int (*)(id, Method))method_invoke)(gong, methods[i]));
    free(methods);
    int (*grandparent)(id, SEL) = (int (*)(id, SEL))[Bell instanceMethodForSelector:@selector(ring)];
    printf(" %d %d\n", [gong ring], grandparent(gong, @selector(ring))); // expect: 432 4 1
}

// no-arc
// A class can be slipped under a built-in one, and a root class needs nothing from NSObject.
#import <Foundation/Foundation.h>
#import <objc/message.h>
#import <objc/runtime.h>

@interface Polite : NSObject
@end
@implementation Polite
+ (void)load { class_setSuperclass([NSScanner class], self); }
- (const char *)greet { return "hello"; }
@end

__attribute__((objc_root_class))
@interface Bare {
    Class isa;
    int size;
}
@end
@implementation Bare
+ (id)make { return class_createInstance(self, 0); }
- (int)grow { return ++size; }
- (void)destroy { object_dispose(self); }
@end

int main(void) {
    puts([(id)[NSScanner scannerWithString:@""] greet]); // expect: hello
    Bare *bare = [Bare make];
    [bare grow];
    printf("%d\n", [bare grow]); // expect: 2
    [bare destroy];
    [bare grow]; // expect error: EXC_BAD_ACCESS freed instance of Bare
}

// A proxy's class answers questions about classes, and the program's classes can be searched.
#import <Foundation/Foundation.h>
#import <objc/message.h>
#import <objc/runtime.h>
@interface Stand : NSProxy
@end
@implementation Stand
@end
@interface StandIn : Stand
@end
@implementation StandIn
@end
int main(void) {
    printf("%d\n", [(id)[StandIn class] isSubclassOfClass:[Stand class]]); // expect: 1
    objc_enumerateClasses(NULL, "St", NULL, [Stand class], ^(Class cls, BOOL *stop) { puts(class_getName(cls)); }); // expect: StandIn
}

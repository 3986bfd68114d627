// A NULL IMP forwards, the forwarding handler can be replaced, and an instance can be emptied without being freed.
#import <Foundation/Foundation.h>
#import <objc/message.h>
#import <objc/runtime.h>
@interface Pupil : NSObject
@property (strong) NSString *className;
@property (strong) id bag;
@end
@implementation Pupil
@end
static long answer(id self, SEL _cmd) { return strlen(sel_getName(_cmd)); }
int main(void) {
    Pupil *pupil = [Pupil new];
    pupil.className = @"4b";
    NSLog(@"%@", pupil.className); // expect: 4b
    __weak id bag;
    @autoreleasepool { bag = pupil.bag = [NSObject new]; }
    objc_destructInstance(pupil);
    NSLog(@"%@", bag); // expect: (null)
    class_addMethod([Pupil class], @selector(hash), NULL, "Q@:");
    objc_setForwardHandler((void *)answer, NULL);
    printf("%lu\n", pupil.hash); // expect: 4
}

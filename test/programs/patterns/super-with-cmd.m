// objc_msgSendSuper can pass on _cmd, but [super performSelector:] looks the selector up in self again.
#import <Foundation/Foundation.h>
#import <objc/message.h>
#import <objc/runtime.h>

@interface Pen : NSObject
@end
@implementation Pen
- (void)write { puts("ink"); }
@end

@interface Marker : Pen
@end
@implementation Marker
- (void)write {
    struct objc_super above = {self, [Pen class]};
    ((void (*)(struct objc_super *, SEL))objc_msgSendSuper)(&above, _cmd);
}
- (void)smudge { [super performSelector:_cmd]; }
@end

int main(void) {
    [[Marker new] write]; // expect: ink
    [[Marker new] smudge]; // expect error: StackOverflow -[Marker smudge]
}

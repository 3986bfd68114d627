// A method that a Mac has and this kernel lacks is not reported as an unrecognized selector.
#import <Foundation/Foundation.h>
#import <objc/message.h>
#import <objc/runtime.h>
int main(void) {
    [NSBundle.mainBundle performSelector:sel_registerName("principalClass")]; // expect error: NotSupported -[NSBundle principalClass] is not supported
}

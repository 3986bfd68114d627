// Abstract methods, a check for overrides, a cluster, a final class, and a class that forwards its class messages.
#import <Foundation/Foundation.h>
#import <objc/message.h>
#import <objc/runtime.h>

@interface Shape : NSObject
@end
@interface Square : Shape
@end
@interface Fancy : Square
@end
@implementation Shape
+ (instancetype)allocWithZone:(NSZone *)zone { return self == [Shape class] ? [Square alloc] : [super allocWithZone:zone]; }
- (void)draw { [self doesNotRecognizeSelector:_cmd]; }
+ (int)sides { return 4; }
@end
@implementation Square
+ (instancetype)allocWithZone:(NSZone *)zone { return self == [Square class] ? [super allocWithZone:zone] : nil; }
@end
@implementation Fancy
@end

@interface Front : NSObject
@end
@implementation Front
+ (id)forwardingTargetForSelector:(SEL)selector { return [Shape class]; }
@end

int main(void) {
    Shape *shape = [Shape new];
    NSLog(@"%@ %@ %d", [shape class], [Fancy new], [(id)[Front class] sides]); // expect: Square (null) 4
    NSLog(@"%d", [shape methodForSelector:@selector(draw)] == [Shape instanceMethodForSelector:@selector(draw)]); // expect: 1
    [shape draw]; // expect error: NSInvalidArgumentException -[Square draw]: unrecognized selector
}

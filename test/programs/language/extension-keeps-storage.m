// Where an extension and the interface disagree about a property's storage, the interface wins.
#pragma clang diagnostic ignored "-Wproperty-attribute-mismatch"
@interface Sign : NSObject {
    char mark;
    id wide __attribute__((aligned(32)));
}
@property (readonly, copy) NSString *text;
@end
@interface Sign ()
@property (strong) NSString *text;
@end
@implementation Sign
@end

int main(void) {
    NSMutableString *text = [@"stop" mutableCopy];
    Sign *sign = [Sign new];
    sign.text = text;
    [text appendString:@"!"];
    NSLog(@"%@", sign.text); // expect: stop
    printf("%td\n", ivar_getOffset(class_getInstanceVariable([Sign class], "wide"))); // expect: 32
}

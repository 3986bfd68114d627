// A method's two hidden parameters hide a type of the same name, as any parameter does.
typedef int self;
typedef int _cmd;

@interface Echo : NSObject
@end

@implementation Echo
+ (void)speak {
    NSLog(@"%@ %s", [self description], sel_getName((_cmd))); // expect: Echo speak
}
@end

int main(void) {
    self count = 1;
    while (count--) [Echo speak];
}

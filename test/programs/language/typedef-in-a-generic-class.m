@interface Source<Element> : NSObject
typedef void (^Visitor)(Element element);
- (void)visit:(Visitor)visitor;
@end
@implementation Source
- (void)visit:(Visitor)visitor { visitor(@"four"); }
@end

int main(void) {
    Source<NSString *> *source = [Source new];
    Visitor visitor = ^(NSString *text) { printf("%lu\n", text.length); };
    [source visit:visitor]; // expect: 4
}

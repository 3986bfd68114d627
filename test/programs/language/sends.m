// Arguments come before the lookup, and a message to nil gives zero of any type.
@interface Base : NSObject
- (int)take:(int)n;
- (NSRange)range;
@end
@implementation Base
+ (void)initialize { printf("initialize %s ", class_getName(self)); }
+ (int)give:(int)n { return n; }
- (int)take:(int)n { return 1; }
- (int)other:(int)n { return 2; }
- (NSRange)range { return NSMakeRange(1, 2); }
- (instancetype)initWith:(Base *)peer { printf("%d ", peer != nil); return [super init]; }
- (instancetype)initAlone { return [self initWith:self]; }
@end

static int swap(void) {
    method_exchangeImplementations(class_getInstanceMethod([Base class], @selector(take:)), class_getInstanceMethod([Base class], @selector(other:)));
    return 0;
}

int main(void) {
    printf("%d\n", [Base give:printf("argument ")]); // expect: argument initialize Base 9
    Base *base = [[Base alloc] initAlone], *none = nil;
    printf("%d %d\n", [base take:0], [base take:swap()]); // expect: 1 1 2
    printf("%lu %d %g\n", none.range.length, [none take:puts("evaluated")], [(id)none doubleValue]);
    // expect: evaluated
    // expect: 0 0 0
}

// A generic class's ivars may use its type parameters.
@interface Pair<First, Second : NSNumber *> : NSObject {
@public
    First first;
    Second second;
    NSArray<First> *others;
}
extern NSUInteger countOf(NSArray<First> *list);
@end
@implementation Pair
@end
NSUInteger countOf(NSArray *list) { return list.count; }

int main(void) {
    Pair<NSString *, NSNumber *> *pair = [Pair new];
    pair->first = @"width";
    pair->second = @3;
    NSLog(@"%@ %d", pair->first.uppercaseString, pair->second.intValue); // expect: WIDTH 3
    puts(ivar_getTypeEncoding(class_getInstanceVariable([Pair class], "first"))); // expect: @
    printf("%lu\n", countOf(@[ pair ])); // expect: 1
    SEL action;
    [[NSValue value:&@selector(count) withObjCType:@encode(SEL)] getValue:&action];
    puts(sel_getName(action)); // expect: count
}

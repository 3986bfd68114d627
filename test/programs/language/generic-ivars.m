// A generic class's ivars may use its type parameters.
@interface Pair<First, Second : NSNumber *> : NSObject {
@public
    First first;
    Second second;
    NSArray<First> *others;
}
@end
@implementation Pair
@end

int main(void) {
    Pair<NSString *, NSNumber *> *pair = [Pair new];
    pair->first = @"width";
    pair->second = @3;
    NSLog(@"%@ %d", pair->first.uppercaseString, pair->second.intValue); // expect: WIDTH 3
    puts(ivar_getTypeEncoding(class_getInstanceVariable([Pair class], "first"))); // expect: @
    SEL action;
    [[NSValue value:&@selector(count) withObjCType:@encode(SEL)] getValue:&action];
    puts(sel_getName(action)); // expect: count
}

// Suspicious Objective-C gets clang's default warnings.
@protocol Walker
- (void)walk:(int)steps;
@property (nonatomic) int speed;
@end

@interface Base : NSObject
@property (nonatomic, readonly) id owner;
@property (class, nonatomic) int total;
@property int size;
- (NSArray *)items;
- (void)take:(NSString *)text;
@end
@implementation Base { int depth; } // warning: -Wobjc-property-implementation
- (int)size { return 1; } // warning: -Watomic-property-with-user-defined-accessor
- (NSString *)items { return nil; }
- (void)take:(NSArray *)text {}
- (int)sink:(int)depth { return depth; } // warning: -Wshadow-ivar
@end

@interface Derived : Base <Walker>
@property (nonatomic, readwrite) id owner; // warning: -Wobjc-property-synthesis
@end
@implementation Derived // warning: -Wobjc-protocol-property-synthesis
- (void)walk:(double)steps {} // warning: -Wmismatched-parameter-types
@end

@interface Other : NSObject
- (void)rename:(nonnull NSString *)name;
@end

void use(Base *base, Derived *derived, Other *other, NSString *text, NSArray<NSString *> *names, int n) {
    if (text == @"a") n++; // warning: -Wobjc-string-compare
    if (names == @[]) n++; // warning: -Wobjc-literal-compare
    if (@NO) n++; // warning: -Wobjc-literal-conversion
    names = @[ @1 ]; // warning: -Wobjc-literal-conversion
    BOOL flag = @YES; // warning: -Wobjc-literal-conversion
    switch (flag) { case 1: break; } // warning: -Wswitch-bool
    if (base == other) n++; // warning: -Wcompare-distinct-pointer-types
    base.size; // warning: -Wunused-getter-return-value
    [[Base alloc] init]; // warning: -Wunused-value
    [Base new];
    [other rename:nil]; // warning: -Wnonnull
    derived = base; // warning: -Wincompatible-pointer-types
    base = n ? base : derived;
    NSObject *either = n ? base : other;
    Base *first = names[0]; // warning: -Wincompatible-pointer-types
    id<Walker> walker = base; // warning:
    walker = derived;
    n = text; // warning: -Wint-conversion
}

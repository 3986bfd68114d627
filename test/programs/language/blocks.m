// Captures of every kind, through two levels, after their scope has ended.
typedef struct { id object; int row[2]; } Bundle;

static long (^(^make(void))(int))(void) {
    __block long shared = 1L << 60;
    __block int addressed = 0;
    __block NSRange range = {1, 2};
    int copied = 7, *pointer = &copied;
    Bundle bundle = {[@"text" mutableCopy], {3, 4}};
    __weak id weak = [NSObject class];
    return ^(int step) {
        shared += step;
        return ^long {
            int *inside = &addressed;
            const int *mine = &copied;
            range.length += ++*inside;
            return shared - (1L << 60) + range.length + *mine + bundle.row[1] + [bundle.object length] + (weak != nil);
        };
    };
}

int main(void) {
    long (^(^outer)(int))(void) = make();
    long (^first)(void) = outer(100), (^second)(void) = outer(1000);
    outer = nil;
    printf("%ld %ld\n", first(), second()); // expect: 1119 1121
    int n = 1;
    NSLog(@"%@ %@", [^{} class], [(id)^{ return n; } class]); // expect: __NSGlobalBlock__ __NSMallocBlock__
}

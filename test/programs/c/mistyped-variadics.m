// A variadic argument that is read as another type gives its own bits.
typedef struct { int a, b; } Pair;
typedef struct { int both[2]; } Twins;

static void show(int count, ...) {
    va_list list;
    va_start(list, count);
    Twins twins = va_arg(list, Twins);
    long whole = va_arg(list, long);
    Pair pair = va_arg(list, Pair);
    printf("%d %d %lx %d\n", twins.both[0], twins.both[1], whole, pair.b);
    va_end(list);
}

int main(void) {
    Pair pair = {1, 2};
    show(3, pair, pair, pair); // expect: 1 2 200000001 2
    int half = 5 / 2, negative = -1;
    float price = 2.5f;
    printf("%f %g\n", half, 1L << 62); // expect: 0.000000 2
    printf("%f %f\n", negative, -1); // expect: 0.000000 nan
    printf("%d %lx %d\n", price, 1.0, 0.1); // expect: 0 3ff0000000000000 -1717986918
    NSLog(@"%d then %d", 7.0, 7); // expect: 0 then 7
}

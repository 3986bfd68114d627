// Seeded sequences, parsing, rounding and the bit built-ins.
#import <Foundation/Foundation.h>

int main(void) {
    int first = rand();
    printf("%d %d %ld\n", first, rand(), random()); // expect: 16807 282475249 1804289383
    srandom(42);
    srand48(42);
    printf("%ld %.6f\n", random(), drand48()); // expect: 71876166 0.744525
    char *end;
    printf("%ld", strtol("0xg", &end, 16));
    printf(" %s %g %g\n", end, strtod("0x1.8p1", NULL), atof("-.5e1x")); // expect: 0 xg 3 -5
    printf("%g %g %g %g\n", round(0.49999999999999994), rint(-0.5), remainder(7, 2), ldexp(1, -1074)); // expect: 0 -0 -1 4.94066e-324
    printf("%.12g %.12g %g %.12g\n", erf(0.5), erfc(2), tgamma(5), tgamma(0.5)); // expect: 0.520499877813 0.00467773498105 24 1.77245385091
    int sum;
    unsigned long product;
    int overflowed = __builtin_add_overflow(INT_MAX, 1, &sum);
    printf("%d %d %d\n", overflowed, sum, __builtin_mul_overflow(1UL << 32, 1UL << 31, &product)); // expect: 1 -2147483648 0
    printf("%d %d %d %x\n", __builtin_popcountll(-1), __builtin_clz(1), __builtin_ctzl(1L << 40), htonl(0x11223344)); // expect: 64 31 40 44332211
    int values[] = {3, -1, 2};
    qsort_b(values, 3, sizeof(int), ^int(const void *a, const void *b) { return *(int *)b - *(int *)a; });
    printf("%d %d %d\n", values[0], values[1], values[2]); // expect: 3 2 -1
    assert(values[0] == 0); // expect error: SIGABRT Assertion failed: (values[0] == 0), function main
}

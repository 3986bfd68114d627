// Values on both sides of 2^53, where their representation changes.
int main(void) {
    long edge = (1L << 53) - 1;
    unsigned long all = -1;
    printf("%ld %ld %d\n", edge + 2, edge + 2 - 2, edge + 2 - 2 == edge); // expect: 9007199254740993 9007199254740991 1
    printf("%lu %lu %lx\n", all / 3, all % 1000, ~(all >> 4)); // expect: 6148914691236517205 615 f000000000000000
    long least = LONG_MIN, minusOne = -1, zero = 0;
    printf("%ld %ld %g\n", least / minusOne, least % minusOne, 1 / (double)(zero * minusOne)); // expect: -9223372036854775808 0 inf
    double huge = 1e30;
    printf("%ld %d %u %lu\n", (long)huge, (int)-huge, (unsigned)-huge, (unsigned long)huge); // expect: 9223372036854775807 -2147483648 0 18446744073709551615
    void *stored = (void *)0xfedcba9876543210;
    printf("%p %d\n", stored, (uintptr_t)stored == 0xfedcba9876543210); // expect: 0xfedcba9876543210 1
    switch (all) { case 0: puts("zero"); break; case ULONG_MAX: puts("all"); } // expect: all
    int row[] = {1, 2, 3};
    printf("%d\n", (row + 2)[all]); // expect: 2
}

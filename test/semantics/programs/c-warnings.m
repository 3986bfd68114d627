// Suspicious C gets clang's default warnings.
typedef enum { North, South } Pole;
typedef enum { Left, Right } Side;
int take(int n);

int *values(int n, unsigned char *bytes, const char *text, Pole pole, void *raw) {
    int small[3] = { 1, 2, 3, 4 }; // warning: -Wexcess-initializers
    int *end = &small[3];
    n + 1; // warning: -Wunused-value
    n == 1; // warning: -Wunused-comparison
    n && take(n);
    (void)n;
    n = n / 0; // warning: -Wdivision-by-zero
    n = 1 << 40; // warning: -Wshift-count-overflow
    n = 2147483647 + 1; // warning: -Winteger-overflow
    small[3] = 0; // warning: -Warray-bounds
    char narrow = 300; // warning: -Wconstant-conversion
    char signedByte = 200; // warning: -Wconstant-conversion
    char pattern = 0xff;
    short wraps = 40000; // warning: -Wconstant-conversion
    unsigned char allOnes = -1;
    int whole = 2.5; // warning: -Wliteral-conversion
    char *letters = bytes; // warning: -Wpointer-sign
    char *writable = text; // warning: -Wincompatible-pointer-types-discards-qualifiers
    Side side = pole; // warning: -Wenum-conversion
    n = (int)raw; // warning: -Wvoid-pointer-to-int-cast
    if (text == "abc") n++; // warning: -Wstring-compare
    if (n & 1 == 0) n++; // warning: -Wparentheses
    n = 1 << n + 1; // warning: -Wshift-op-parentheses
    if (take) n++; // warning: -Wpointer-bool-conversion
    if (n > 2); // warning: -Wempty-body
    if (end == n) n++; // warning: -Wpointer-integer-compare
    if (end == text) n++; // warning: -Wcompare-distinct-pointer-types
    text = "abc" + n; // warning: -Wstring-plus-int
    n = later(n); // warning: -Wimplicit-function-declaration
    if (n == n) n++; // warning: -Wtautological-compare
    if (narrow == 300) n++; // warning: -Wtautological-constant-out-of-range-compare
    if (!n < whole) n++; // warning: -Wlogical-not-parentheses
    if (n == 1 || 2) n++; // warning: -Wconstant-logical-operand
    if (n) if (whole) n++; else n--; // warning: -Wdangling-else
    for (int i = 0; i < 3; i++); // warning: -Wempty-body
        n++;
    while (*text++);
    switch (pole) { // warning: -Wswitch
        case North: break;
        case 7: break; // warning: -Wswitch
    }
    return &n; // warning: -Wreturn-stack-address
}

int later(int n) { return n; }

unsigned long length(int items[8]) { return sizeof(items); } // warning: -Wsizeof-array-argument

int loops(int n) {
    do { if (n) return 1; } while (0);
} // warning: -Wreturn-type

int forever(int n) {
    while (1) { if (n++ > 3) return n; }
}

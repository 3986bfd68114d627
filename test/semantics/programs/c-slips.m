// Slips in C that compile, and the few that do not.
typedef enum { Red, Green } Colour;
typedef enum { Small, Large } Scale;
struct Flags { unsigned on : 1; int level : 3; };

void order(int n, int *list) {
    n = n++; // warning: -Wunsequenced
    list[n] = n++; // warning: -Wunsequenced
    printf("%d %d", n++, n--); // warning: -Wunsequenced
    n = abs(n++);
    n = n++ && n;
    list[n++] = list[0]--;
}

void operators(int n, BOOL odd, char *text, Colour colour, Scale scale) {
    n =+ 1; // warning:
    n =-1;
    n = 2 ^ 10; // warning: -Wxor-used-as-pow
    n = 0x2 ^ 10;
    n = n + odd ? 1 : 0; // warning: -Wparentheses
    n = !n & 2; // warning: -Wlogical-not-parentheses
    n = -4 << 1; // warning: -Wshift-negative-value
    n = 5 << 30; // warning: -Wshift-overflow
    n = 1 << 31;
    if (0 < n < 10) n++; // warning: -Wtautological-constant-out-of-range-compare
    if ((n == 4)) n++; // warning: -Wparentheses-equality
    if (colour == scale) n++; // warning: -Wenum-compare
    colour = Large; // warning: -Wenum-conversion
    text = text + '!'; // warning: -Wstring-plus-char
    n = 0 ? n / 0 : 1;
}

void pointers(int n, char *text, char **words) {
    int pair[2], other[2];
    volatile int port;
    text = '\0'; // warning: -Wnon-literal-null-conversion
    text = NO; // warning: -Wbool-conversion
    if (text == '\0') n++; // warning: -Wpointer-compare
    if (pair == NULL) n++; // warning: -Wtautological-pointer-compare
    if (pair == other) n++; // warning: -Wtautological-compare
    if (!order) n++; // warning: -Wpointer-bool-conversion
    n = *(int *)0; // warning: -Wnull-dereference
    int *plain = &port; // warning: -Wincompatible-pointer-types-discards-qualifiers
    const char **fixed = words; // warning: -Wincompatible-pointer-types-discards-qualifiers
}

void library(int n, long wide, double real, int *list) {
    char name[4];
    n = abs(real); // warning: -Wabsolute-value
    n = abs(wide); // warning: -Wabsolute-value
    n = abs((int)wide);
    memset(list, 0, sizeof(list)); // warning: -Wsizeof-pointer-memaccess
    memset(name, sizeof name, 0); // warning: -Wmemset-transposed-args
    memset(name, 0, sizeof name);
    strcpy(name, "four"); // warning: -Wfortify-source
    strcpy(name, "two");
    free(name); // warning: -Wfree-nonheap-object
    n = sizeof(list) / sizeof(list[0]); // warning: -Wsizeof-pointer-div
    n = sizeof(n++); // warning: -Wunevaluated-expression
    sqrt(real); // warning: -Wunused-value
    printf("%05s", name); // warning: -Wformat
    printf("%1$d %d", n, n); // warning: -Wformat
    printf(n ? "%d" : "%s", n); // warning: -Wformat
    printf(n ? "%d" : "none", n);
}

void values(struct Flags flags, char letter) {
    int most = LONG_MAX; // warning: -Wconstant-conversion
    int negative = -2.5; // warning: -Wliteral-conversion
    float rounded = 16777217; // warning: -Wimplicit-const-int-float-conversion
    char bytes[] = { 200, 255 };
    int twice[] = { [1] = 1, [1] = 2 }; // warning: -Winitializer-overrides
    flags.on = 2; // warning: -Wbitfield-constant-conversion
    flags.on = -1;
    flags.level = -4;
    switch (letter) {
    case 300: break; // warning: -Wswitch
    case 'a':
        int inside = 1; // error: a declaration after a label
    }
}

__attribute__((noreturn)) void stop(void) {} // warning: -Winvalid-noreturn
void list(int first, int last, ...) { va_list rest; va_start(rest, first); } // warning: -Wvarargs
void main(void) {} // warning: -Wmain-return-type
#ifdef FIRST SECOND // warning: -Wextra-tokens
#endif
static const int length = strlen("abc"), initial = "abc"[0];
typedef int Aligned __attribute__((aligned(16)));
_Static_assert(_Alignof(Aligned) == 16, "");

__attribute__((overloadable)) void show(long value);
__attribute__((overloadable)) void show(double value);
void overloads(void) {
    show(1); // error: ambiguous
    show("one"); // error: no matching function
}

void roll(int face) __attribute__((enable_if(face >= 1 && face <= 6, "a die has six faces")));
void divide(int by) __attribute__((diagnose_if(by == 0, "zero", "warning")));
void conditions(int unknown, static int kept) { // error: invalid storage class
    roll(6);
    roll(7); // error: no matching function
    divide(0); // warning: -Wuser-defined-warnings
    divide(unknown);
}
enum Narrow : char { Wide = 200 }; // error: not representable
NS_ASSUME_NONNULL_END // error: not currently inside

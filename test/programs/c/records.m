// Structs of every representation, through calls, pointers, conditionals and variadic arguments.
typedef struct { float x; struct { char c; long n; } inner; SEL action; } Flat;
typedef struct { char name[4]; union { int whole; float real; }; } Lumpy;
typedef struct { } Empty;

static Flat grow(Flat f, Empty e) { f.inner.n *= 1L << 40; return f; }
static Lumpy named(const char *name) { Lumpy made = {.real = 1}; strcpy(made.name, name); return made; }
static long addUp(int count, ...) {
    va_list list;
    va_start(list, count);
    long sum = va_arg(list, Flat).inner.n + va_arg(list, Lumpy).name[0];
    va_end(list);
    return sum;
}

@interface Grid : NSObject { @public struct { short cells[2][3]; Flat flat; } rows[2]; }
@end
@implementation Grid
@end

int main(void) {
    Flat a = {0.1f, {'c', 1 << 20}, @selector(copy)}, b = {0};
    Flat (*pointer)(Flat, Empty) = grow;
    b.inner = pointer(a, (Empty){}).inner;
    printf("%ld %s %d\n", b.inner.n, sel_getName((b.x ? b : a).action), b.action == NULL); // expect: 1152921504606846976 copy 1
    printf("%s %x %ld\n", named("ab").name, named("").whole, addUp(2, a, named("A"))); // expect: ab 3f800000 1048641
    Grid *grid = [Grid new];
    for (int i = 0; i < 12; i++) grid->rows[i / 6].cells[i / 3 % 2][i % 3] = i;
    grid->rows[1].flat = a;
    short *last = &grid->rows[1].cells[1][2];
    memset(grid->rows[0].cells, 0, sizeof grid->rows[0].cells);
    printf("%d %d %d %c\n", *last, last[-3], grid->rows[0].cells[1][1], grid->rows[1].flat.inner.c); // expect: 11 8 0 c
}

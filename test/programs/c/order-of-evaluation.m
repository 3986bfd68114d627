// Where C leaves the order open, it is clang's.
static int total = 1;
static int bump(void) { total += 10; return 2; }
typedef struct { int x, y; } Pair;
static int digits(int a, int b, int c) { return a * 100 + b * 10 + c; }

int main(void) {
    total += bump();
    printf("%d\n", total); // expect: 13
    total = total + bump();
    printf("%d\n", total); // expect: 15
    int n = 1;
    printf("%d\n", digits(n, ({ n = 5; 2; }), n)); // expect: 125
    Pair p = {1, 2};
    p = (Pair){p.y, p.x};
    printf("%d %d\n", p.x, p.y); // expect: 2 1
    int row[3] = {0}, *cursor = row;
    *cursor++ = 4, *cursor++ += 5;
    row[n - 3] = n > 1 && bump() ? row[0] * row[1] : bump();
    printf("%d %td\n", row[2], cursor - row); // expect: 20 2
}

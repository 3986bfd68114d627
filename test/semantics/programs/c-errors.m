// Invalid C is refused, and every error is reported.
struct Point { int x, y; };
struct Twice { int a; int a; }; // error: duplicate member 'a'
struct Later;
int counter = 1;
int counter = 2; // error: redefinition of 'counter'
int twice(int n);
double twice(int n); // error: conflicting types for 'twice'
int early = twice(2); // error: not a compile-time constant
const int limit = 4;
int table[limit] = { [1 ... 2] = limit * 2 }; // warning: -Wgnu-folding-constant
_Static_assert(sizeof(int) == 8, "int is small"); // error: int is small

void places(struct Point point, struct Point *pointer, const char *text) {
    point->x = 1; // error: did you mean to use '.'?
    pointer.x = 1; // error: did you mean to use '->'?
    point.z = 1; // error: no member named 'z'
    text[0] = 'a'; // error: read-only
    limit = 5; // error: const-qualified
    table = 0; // error: not assignable
    3 = counter; // error: not assignable
    countre++; // error: did you mean 'counter'?
    int sum = point + 1; // error: invalid operands
    int whole = point; // error: incompatible types
    double rest = 2.5 % 2; // error: invalid operands
    struct Later later; // error: incomplete type
    int negative[-1]; // error: negative size
    twice(); // error: too few arguments
    twice(1, 2); // error: too many arguments
    counter(); // error: not a function
    if (point) return; // error: arithmetic or pointer type is required
}

int jumps(int n) {
    break; // error: not in loop or switch
    switch (n) {
        case 1: continue; // error: not in loop
        case 1: break; // error: duplicate case value
        case n: break; // error: not an integer constant
    }
    goto nowhere; // error: undeclared label
    goto inside; // error: cannot jump
    int sized[n];
inside:
    return; // error: should return a value
}

typedef enum { Red, Green } Color;
enum Color shade; // error: incomplete type 'enum Color'
extern const int most;
int most = 3; // error: with a different type
static int hidden;
int hidden = 1; // error: follows static declaration
struct List { int count; unsigned flag : 1; int items[]; };
struct List lists[] = { { 1, 0, { 5 } } }; // error: flexible array member is not allowed
struct List picked = { .items[1] = 5 }; // error: brace-enclosed

void sizes(int (^count)(void)) {
    struct List local = { 1, 0, { 5 } }; // error: flexible array member is not allowed
    long width = sizeof(local.flag); // error: to bit-field
    int uncalled = count; // error: incompatible types
    if (count > 1) return; // error: invalid operands
}

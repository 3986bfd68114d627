struct List { int count; int items[]; };
struct Name { char length; char text[]; };
struct Path { int count; struct { short x, y; } points[]; };

struct List braced = { 9, { 1, 2, 3, 4, 5, 6, 7, 8, 9 } };
struct List elided = { 2, 10, 20 };
struct List sparse = { .items = { [5] = 7 }, .count = 6 };
const struct Name name = { 26, "abcdefghijklmnopqrstuvwxyz" };

int main(void) {
    static struct Path path = { 3, { { 1, 2 }, 3, 4, { 5 } } };
    struct List empty = { 0, {} }, copy = braced;
    printf("%d %d %d %d\n", braced.items[8], elided.items[1], sparse.items[4], sparse.items[5]); // expect: 9 20 0 7
    printf("%s\n", name.text); // expect: abcdefghijklmnopqrstuvwxyz
    printf("%d %d %d\n", path.points[1].y, path.points[2].x, path.points[2].y); // expect: 4 5 0
    printf("%zu %zu %d %d\n", sizeof braced, sizeof name, empty.count, copy.count); // expect: 4 1 0 9
}

typedef enum Turn Turn;
typedef const enum Turn Fixed;
enum Turn *last;
Turn *aliased;
volatile Fixed *qualified;
enum Turn { Left = -1, Right = 1 };

int main(void) {
    Turn turn = Left;
    last = &turn;
    printf("%d %d\n", turn < 0, *last < 0); // expect: 1 1

    Fixed fixed = Left;
    qualified = aliased = last;
    printf("%d %d %d\n", fixed < 0, *aliased < 0, *qualified < 0); // expect: 1 1 1
}

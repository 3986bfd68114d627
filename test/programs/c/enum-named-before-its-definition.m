typedef enum Turn Turn;
enum Turn *last;
enum Turn { Left = -1, Right = 1 };

int main(void) {
    Turn turn = Left;
    last = &turn;
    printf("%d %d\n", turn < 0, *last < 0); // expect: 1 1
}

// Jumps into and out of loops, branches, switches and statement expressions.
static int firstNegative(const int *row, int count) {
    for (int i = 0; i < count; i++) ({ if (row[i] < 0) return i; });
    return -1;
}

static void leave(int *value) { printf("leave %d ", *value); }

int main(void) {
    int i = 5, sum = 0;
    goto inside;
    while (i < 7) {
        sum += 100;
        if (i % 2) { inside: sum += i; } else sum -= 1;
        i++;
    }
    printf("%d\n", sum); // expect: 104

    for (i = 0; i < 4; i++) {
        switch (i) {
            case 0: if (sum) { case 1: printf("a"); } else { default: printf("b"); }
                    printf("c"); continue;
            case 3: goto done;
        }
    }
done:
    printf(" %d %d\n", i, firstNegative((int[]){3, -1}, 2)); // expect: acacbc 3 1

    int rounds = 0;
    {
    again:;
        __attribute__((cleanup(leave))) int mark = rounds;
        if (++rounds < 3) goto again;
    }
    printf("%d\n", ({ int n = 0; loop: if (++n < 4) goto loop; n * 2; }) + 1); // expect: leave 0 leave 1 leave 2 9

    for (i = 0; i < 100000; i++) { int room[1000 + i % 2]; room[0] = i; if (room[0] % 2) continue; }
    do { if (i--) break; } while (puts("never"));
    printf("%d\n", i); // expect: 99999
}

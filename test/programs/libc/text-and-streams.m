// Streams, scanning, tokens and calendar time work on bytes.
#import <Foundation/Foundation.h>

static void farewell(void) { puts("bye"); }

int main(void) {
    atexit(farewell);
    for (const char *byte = "é\n"; *byte; byte++) putchar(*byte); // expect: é
    FILE *file = tmpfile();
    fputs("0x1f 2.5e,rest\nsecond", file);
    rewind(file);
    int number;
    double real;
    char word[8], *line = NULL;
    size_t capacity = 0;
    int fields = fscanf(file, "%i %lf%7[a-z,]%*c", &number, &real, word);
    printf("%d %d %g %s\n", fields, number, real, word); // expect: 3 31 2.5 e,rest
    printf("%zd", getline(&line, &capacity, file));
    printf(" %s %d\n", line, fgetc(file)); // expect: 6 second -1
    fclose(file);
    printf("%d %d\n", sscanf("", "%d", &number), sscanf("x", "%d", &number)); // expect: -1 0
    char list[] = "a,,b", *rest = list;
    for (char *field; (field = strsep(&rest, ","));) printf("[%s]", field);
    printf(" %zu %s\n", strlcpy(word, "truncated", sizeof word), word); // expect: [a][][b] 9 truncat
    time_t newYear = 1609459200;
    char stamp[40];
    strftime(stamp, sizeof stamp, "%F %a %G-W%V %-d", gmtime(&newYear));
    puts(stamp); // expect: 2021-01-01 Fri 2020-W53 1
    char *arguments[] = {"tool", "-vn3", "-o", "out", "file"};
    for (int option; (option = getopt(5, arguments, "vn:o:")) != -1;) printf("%c=%s ", option, optarg ?: "");
    puts(arguments[optind]); // expect: v= n=3 o=out file
    exit(0); // expect: bye
}

#include <ctype.h>
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

struct word { struct word *next; unsigned loud : 1, length : 7; char text[]; };

static struct word *cons(const char *text, struct word *next) {
    if (!isalpha((unsigned char)*text)) return NULL;
    struct word *w = calloc(1, sizeof *w + strlen(text) + 1);
    w->next = next;
    w->length = strlen(text);
    strcpy(w->text, text);
    return w;
}

int main(void) {
    char *argv[] = {"words", "-v", "-n", "2", "one,three,,7", NULL};
    int c, limit = 0, verbose = 0;
    while ((c = getopt(5, argv, "vn:")) != -1) {
        switch (c) {
        case 'v': verbose++; break;
        case 'n': limit = (int)strtol(optarg, NULL, 10); break;
        default: return 1;
        }
    }
    printf("%d %d %d\n", verbose, limit, optind); // expect: 1 2 4
    static struct word *list;
    char *rest = strdup(argv[optind]), *token, *message;
    while ((token = strsep(&rest, ","))) {
        struct word *longer;
        if (!*token) continue;
        if (!(longer = cons(token, list))) goto failed;
        list = longer;
    }
    return 1;
failed:
    puts("not a word"); // expect: not a word
    for (struct word *w = list; w; w = w->next) {
        asprintf(&message, "%-6.*s|%u", MIN(w->length, 4), w->text, w->length);
        puts(message);
        free(message);
    }
    // expect: thre  |5
    // expect: one   |3
    return 0;
}

// Each thread has its own copy of a thread-local variable, which starts with the first value.
static __thread int depth = 10;
_Thread_local struct { char name[8]; } current = { "none" };

static int enter(void) {
    static __thread int calls;
    depth++;
    return ++calls;
}

static void *work(void *unused) {
    int calls = enter();
    printf("%d %d %s\n", calls, depth, current.name); // expect: 1 11 none
    return NULL;
}

int main(void) {
    enter();
    enter();
    strcpy(current.name, "main");
    pthread_t thread;
    pthread_create(&thread, NULL, work, NULL);
    pthread_join(thread, NULL);
    int calls = enter();
    printf("%d %d %s\n", calls, depth, current.name); // expect: 3 13 main
}

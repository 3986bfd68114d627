// The well-known way to read a block's signature and call its function.
struct Descriptor { unsigned long reserved, size; void *rest[3]; };
struct Layout { void *isa; int flags, reserved; int (*invoke)(void *, int); struct Descriptor *descriptor; };

static void show(id block) {
    struct Layout *layout = (__bridge void *)block;
    const char *signature = layout->descriptor->rest[layout->flags & (1 << 25) ? 2 : 0];
    printf("%s %s %lu %d\n", class_getName((__bridge Class)layout->isa), signature, layout->descriptor->size, layout->invoke(layout, 4));
}

int main(void) {
    NSString *word = @"abc";
    show(^(int n) { return n * 2; });               // expect: __NSGlobalBlock__ i12@?0i8 32 8
    show(^(int n) { return n + (int)word.length; }); // expect: __NSMallocBlock__ i12@?0i8 40 7
}

static void fail(NSError **error, NSInteger code) {
    if (error) *error = [NSError errorWithDomain:@"test" code:code userInfo:nil];
}

int main(void) {
    NSError *first, *second;
    for (int round = 1; round <= 3; round++) {
        @autoreleasepool {
            fail(round == 1 ? &first : round == 2 ? &second : NULL, round);
        }
        printf("%ld %ld\n", first.code, second.code);
    }
    // expect: 1 0
    // expect: 1 2
    // expect: 1 2
    __weak NSError *watched = first;
    @autoreleasepool {
        fail(second ? &first : nil, 4);
    }
    printf("%ld %d\n", first.code, watched == nil); // expect: 4 1
}

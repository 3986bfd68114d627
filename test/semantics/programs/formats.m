// Arguments are checked against format strings, sentinels and nullability.
void say(const char *format, ...) __attribute__((format(printf, 1, 2)));
void hear(const char *format, ...) __attribute__((format(scanf, 1, 2)));
void need(void *pointer) __attribute__((nonnull));

void formats(NSString *name, long big, unsigned long size, float ratio, char letter, const char *text) {
    say("%d %c %hd %s %5.2f %*d %% %zu %ld %p", letter, letter, letter, text, ratio, 3, 4, size, big, text);
    say("%2$s %1$d", 1, text);
    say("%d", big); // warning: -Wformat
    say("%lld", big); // warning: -Wformat
    say("%ld", 1); // warning: -Wformat
    say("%f", 1); // warning: -Wformat
    say("%d %d", 1); // warning: -Wformat-insufficient-args
    say("%d", 1, 2); // warning: -Wformat-extra-args
    say("%y", 1); // warning: -Wformat-invalid-specifier
    say("%@", name); // warning: -Wformat-invalid-specifier
    say(text); // warning: -Wformat-security
    hear("%ld %f %9[a-z] %*d", &big, &ratio, &letter);
    hear("%lf", &ratio); // warning: -Wformat
    hear("%ld", big); // warning: -Wformat
    NSLog(@"%@ %lu", name, size);
    NSLog(name); // warning: -Wformat-security
    NSLog(@"%s", name); // warning: -Wformat
    NSLog("plain"); // error: must be prefixed by '@'
    need(0); // warning: -Wnonnull
    [NSArray arrayWithObjects:name, name]; // warning: -Wsentinel
    [NSArray arrayWithObjects:name, nil];
    [NSArray arrayWithObjects:nil];
}

// An overloadable function is chosen by its arguments' types.
#define OVERLOAD __attribute__((overloadable))
OVERLOAD const char *kind(int value) { return "int"; }
OVERLOAD const char *kind(double value) { return "double"; }
OVERLOAD const char *kind(const char *value) { return "text"; }
OVERLOAD static const char *kind(id value) { return "object"; }
OVERLOAD const char *kind(NSString *value) { return "string"; }
OVERLOAD const char *kind(NSRange value, ...) { return "range"; }

int main(void) {
    printf("%s %s %s\n", kind('a'), kind((short)1), kind(1.5f)); // expect: int int double
    printf("%s %s\n", kind("a"), kind(NSMakeRange(0, 1), 2)); // expect: text range
    printf("%s %s\n", kind([NSMutableString new]), kind(@1)); // expect: string object
}

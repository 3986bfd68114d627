// A struct of numbers in a variable argument list may be read as an array of them.
static double second(int count, ...) {
    va_list list;
    va_start(list, count);
    double value = ((double *)va_arg(list, double[2]))[1];
    va_end(list);
    return value;
}

int main(void) {
    printf("%g\n", second(1, NSMakePoint(3, 4))); // expect: 4
    printf("%s\n", @encode(_Complex float)); // expect: jf
}

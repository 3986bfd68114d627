#import <Foundation/Foundation.h>

int main(void) {
    @autoreleasepool {
        NSLog(@"%.0f %.0f %.1f %.2f %.2f", 0.5, 2.5, 0.25, 1.005, 0.375); // expect: 0 2 0.2 1.00 0.38
        NSLog(@"%.0e %.1e %g %g %g", 25.0, 9.99, 100000.0, 1e6, 0.00001234); // expect: 2e+01 1.0e+01 100000 1e+06 1.234e-05
        NSLog(@"%.0f %.20f", 1e23, 0.1); // expect: 99999999999999991611392 0.10000000000000000555
        NSLog(@"%a %.1A %f %5.1f|", 1.0, 255.0, -0.0, 1.0 / 0.0); // expect: 0x1p+0 0X2.0P+7 -0.000000   inf|
        NSLog(@"%#x %#o %+05d %-4d| %*d %hhd %lu", 255, 8, 42, 7, 3, 1, (char)200, -1UL); // expect: 0xff 010 +0042 7   |   1 -56 18446744073709551615
        NSLog(@"%2$@ %1$@ %%", @"a", @[].firstObject); // expect: (null) a %
        NSLog(@"%@", [NSString localizedStringWithFormat:@"%d", 1234567]); // expect: 1,234,567
    }
    return 0;
}

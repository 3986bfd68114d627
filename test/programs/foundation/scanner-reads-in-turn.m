#import <Foundation/Foundation.h>

int main(void) {
    @autoreleasepool {
        NSScanner *scanner = [NSScanner scannerWithString:@" Width = 0x1F; 2.5e1 rest"];
        NSString *name;
        unsigned hex;
        double real;
        [scanner scanCharactersFromSet:NSCharacterSet.letterCharacterSet intoString:&name];
        NSLog(@"%d %lu", [scanner scanInt:NULL], scanner.scanLocation); // expect: 0 6
        [scanner scanString:@"=" intoString:NULL];
        [scanner scanHexInt:&hex];
        NSMutableCharacterSet *skipped = [NSMutableCharacterSet whitespaceCharacterSet];
        [skipped addCharactersInString:@";"];
        scanner.charactersToBeSkipped = skipped;
        [scanner scanDouble:&real];
        NSLog(@"%@ %u %g %d", name, hex, real, [scanner scanString:@"REST" intoString:NULL] && scanner.isAtEnd); // expect: Width 31 25 1
    }
    return 0;
}

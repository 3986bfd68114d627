#import <Foundation/Foundation.h>

#define ATTEMPT(...) @try { __VA_ARGS__; } @catch (NSException *e) { NSLog(@"%@: %@", e.name, e.reason); }

int main(void) {
    @autoreleasepool {
        NSString *decomposed = @"cafe\u0301s";
        NSLog(@"%@", NSStringFromRange([decomposed rangeOfString:@"\u00e9"])); // expect: {3, 2}
        NSLog(@"%d %d", [decomposed containsString:@"cafe"], [decomposed localizedStandardContainsString:@"CAFES"]); // expect: 0 1
        NSLog(@"%ld %ld", [@"a10" compare:@"a9"], [@"a10" compare:@"a9" options:NSNumericSearch]); // expect: -1 1
        NSLog(@"%@", [[@",a,,b" componentsSeparatedByString:@","] componentsJoinedByString:@"|"]); // expect: |a||b
        NSLog(@"%@ %d", @"hello wide-world".capitalizedString, @" -12px".intValue); // expect: Hello Wide-World -12
        NSLog(@"%@", [@"7" stringByPaddingToLength:4 withString:@"ab" startingAtIndex:1]); // expect: 7bab
        ATTEMPT([@"abc" substringFromIndex:4]) // expect: NSRangeException: *** -[__NSCFConstantString substringFromIndex:]: Index 4 out of bounds; string length 3
        NSMutableString *text = [NSMutableString stringWithString:@"one two one"];
        NSLog(@"%lu", [text replaceOccurrencesOfString:@"ONE" withString:@"1" options:NSCaseInsensitiveSearch range:NSMakeRange(0, 11)]); // expect: 2
        [text enumerateSubstringsInRange:NSMakeRange(0, 5) options:NSStringEnumerationByWords usingBlock:^(NSString *word, NSRange range, NSRange enclosing, BOOL *stop) {
            NSLog(@"%@ %lu", word, range.location);
        }];
        // expect: 1 0
        // expect: two 2
    }
    return 0;
}

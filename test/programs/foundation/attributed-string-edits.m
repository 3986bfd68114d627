#import <Foundation/Foundation.h>

int main(void) {
    NSMutableAttributedString *text = [[NSMutableAttributedString alloc] initWithString:@"one two three"];
    [text addAttribute:@"n" value:@1 range:NSMakeRange(0, 3)];
    [text addAttribute:@"n" value:@2 range:NSMakeRange(4, 3)];
    [text enumerateAttribute:@"n" inRange:NSMakeRange(0, text.length) options:0 usingBlock:^(id value, NSRange range, BOOL *stop) {
        if (value) [text replaceCharactersInRange:range withString:[value stringValue]];
    }];
    NSLog(@"%@ %@", text.string, [text attribute:@"n" atIndex:2 effectiveRange:NULL]); // expect: 1 2 three 2
    [text enumerateAttributesInRange:NSMakeRange(1, 3) options:NSAttributedStringEnumerationReverse usingBlock:^(NSDictionary *all, NSRange range, BOOL *stop) {
        printf("%lu", range.location);
    }];
    puts(""); // expect: 321
    id back = [NSKeyedUnarchiver unarchiveObjectWithData:[NSKeyedArchiver archivedDataWithRootObject:text]];
    NSLog(@"%d %@", [back isEqual:text], [back class]); // expect: 1 NSConcreteMutableAttributedString

    __weak id weakValue;
    @autoreleasepool {
        id value = [NSObject new];
        weakValue = value;
        [text addAttribute:@"kept" value:value range:NSMakeRange(0, 5)];
    }
    NSLog(@"%d", weakValue != nil); // expect: 1
    @autoreleasepool { [text deleteCharactersInRange:NSMakeRange(0, 5)]; }
    NSLog(@"%d", weakValue != nil); // expect: 0
    [text addAttribute:@"n" value:@3 range:NSMakeRange(2, 9)]; // expect error: NSRangeException Out of bounds
}

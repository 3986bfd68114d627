#import <Foundation/Foundation.h>

static NSAttributedStringKey const Weight = @"weight";
static NSAttributedStringKey const Link = @"link";

static NSString *Markup(NSAttributedString *text) {
    NSMutableString *out = [NSMutableString new];
    [text enumerateAttributesInRange:NSMakeRange(0, text.length)
                             options:0
                          usingBlock:^(NSDictionary<NSAttributedStringKey, id> *attrs, NSRange range, BOOL *stop) {
        NSString *piece = [text.string substringWithRange:range];
        if (attrs[Weight]) piece = [NSString stringWithFormat:@"*%@*", piece];
        if (attrs[Link]) piece = [NSString stringWithFormat:@"[%@](%@)", piece, attrs[Link]];
        [out appendString:piece];
    }];
    return out;
}

int main(void) {
    @autoreleasepool {
        NSMutableAttributedString *text = [[NSMutableAttributedString alloc] initWithString:@"Read the manual now"];
        [text beginEditing];
        [text addAttribute:Weight value:@700 range:[text.string rangeOfString:@"the manual"]];
        [text addAttributes:@{Link : @"m.html"} range:[text.string rangeOfString:@"manual"]];
        [text endEditing];
        NSLog(@"%@", Markup(text)); // expect: Read *the *[*manual*](m.html) now
        NSRange range;
        id weight = [text attribute:Weight atIndex:6 longestEffectiveRange:&range inRange:NSMakeRange(0, text.length)];
        NSLog(@"%@ %@", weight, NSStringFromRange(range)); // expect: 700 {5, 10}
        NSAttributedString *before = [text copy];
        [text replaceCharactersInRange:NSMakeRange(5, 3) withString:@"that"];
        [text appendAttributedString:[[NSAttributedString alloc] initWithString:@"!" attributes:@{Weight : @900}]];
        [text removeAttribute:Link range:NSMakeRange(0, text.length)];
        [text.mutableString replaceOccurrencesOfString:@"now" withString:@"today" options:0 range:NSMakeRange(0, text.length)];
        NSLog(@"%@ %d", Markup(text), [text isEqualToAttributedString:before]); // expect: Read *that manual* today*!* 0
        NSLog(@"%@", [before attributedSubstringFromRange:NSMakeRange(0, 8)]);
        // expect: Read {
        // expect: }the{
        // expect:     weight = 700;
        // expect: }
    }
}

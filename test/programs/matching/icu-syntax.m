static NSString *Replace(NSString *text, NSString *pattern, NSString *template) {
    return [text stringByReplacingOccurrencesOfString:pattern withString:template options:NSRegularExpressionSearch range:NSMakeRange(0, text.length)];
}

int main(void) {
    NSLog(@"%@ %@ %@", Replace(@"aaa", @"a++a", @"!"), Replace(@"abc", @"(?>a|ab)c", @"!"), Replace(@"abc", @"x*", @"-")); // expect: aaa abc -a-b-c-
    NSLog(@"%@ %@", Replace(@"1234567", @"(?<=\\d)(?=(\\d{3})+$)", @","), Replace(@"the the end", @"\\b(?<w>\\w+) \\k<w>", @"$1")); // expect: 1,234,567 the end
    NSLog(@"%@ %@ %@", Replace(@"abcde", @"[a-z&&[^aeiou]]", @"."), Replace(@"a-b_c.d", @"[\\w.-]+", @"x"), Replace(@"<a><b>", @"<.+?>", @"t")); // expect: a...e x tt
    NSLog(@"%@ %@ %@", Replace(@"aB ab AB", @"a(?i:b)", @"x"), Replace(@"aαb", @"\\p{Greek}", @"_"), Replace(@"aab", @"(a*)*b", @"ok")); // expect: x x AB a_b ok
    NSError *error;
    id bad = [NSRegularExpression regularExpressionWithPattern:@"(?<=a+)b" options:0 error:&error];
    NSLog(@"%@ %ld", bad, error.code); // expect: (null) 2048
}

int main(void) {
    NSDictionary *shop = @{@"name": @"Café", @"prices": @[@2, @9], @"items": @[@{@"n": @1}, @{@"n": @5}]};
    for (NSString *format in @[@"name ==[cd] 'cafe'", @"ANY prices > 8", @"NONE prices > 9", @"prices.@count == 2", @"(prices[FIRST] + 1) * 3 = 9",
                               @"SUBQUERY(items, $i, $i.n > 2).@count == 1", @"name LIKE 'C?f*' && !(missing != nil)", @"ALL prices > 8"])
        printf("%d", [[NSPredicate predicateWithFormat:format] evaluateWithObject:shop]);
    printf("\n"); // expect: 11111110
    NSPredicate *template = [NSPredicate predicateWithFormat:@"name beginswith[c] $START or (a = %d and b in %@)", 1, @[@"x"]];
    NSLog(@"%@", [template predicateWithSubstitutionVariables:@{@"START": @"c"}]); // expect: name BEGINSWITH[c] "c" OR (a == 1 AND b IN {"x"})
    NSLog(@"%@", [[NSExpression expressionWithFormat:@"7 / 2 + sqrt(16.0) ** 2"] expressionValueWithObject:nil context:nil]); // expect: 19
    [NSPredicate predicateWithFormat:@"a >"]; // expect error: NSInvalidArgumentException Unable to parse the format string "a >"
}

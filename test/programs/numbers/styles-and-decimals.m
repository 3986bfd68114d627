int main(void) {
    for (NSNumber *style in @[@0, @1, @2, @3, @4, @5, @6, @10])
        NSLog(@"%@", [NSNumberFormatter localizedStringFromNumber:@-1221.5 numberStyle:style.integerValue]);
    // expect: -1222
    // expect: -1,221.5
    // expect: -$1,221.50
    // expect: -122,150%
    // expect: -1.2215E3
    // expect: minus one thousand two hundred twenty-one point five
    // expect: -1,222nd
    // expect: ($1,221.50)
    NSNumberFormatter *formatter = [NSNumberFormatter new];
    NSLog(@"%@ %@", [formatter numberFromString:@"-4.5"], [formatter numberFromString:@"4x"]); // expect: -4.5 (null)
    formatter.positiveFormat = @"#,##0.00 'kg'";
    NSLog(@"%@", [formatter stringFromNumber:@1234]); // expect: 1,234.00 kg

    NSDecimalNumber *three = [[NSDecimalNumber alloc] initWithInt:3];
    NSLog(@"%@", [NSDecimalNumber.one decimalNumberByDividingBy:three]); // expect: 0.33333333333333333333333333333333333333
    NSLog(@"%d %@", [[NSSet setWithObject:@3] containsObject:three], [NSDecimalNumber new]); // expect: 1 NaN
    NSDecimal price = [@19.99 decimalValue], count = three.decimalValue, total;
    NSDecimalMultiply(&total, &price, &count, NSRoundPlain);
    NSLog(@"%@ %@", [NSDecimalNumber decimalNumberWithDecimal:total], [NSDecimalNumber decimalNumberWithString:@"many"]); // expect: 59.97 NaN
}

int main(void) {
    NSTimeZone.defaultTimeZone = [NSTimeZone timeZoneWithAbbreviation:@"PST"];
    NSCalendar *calendar = [[NSCalendar alloc] initWithCalendarIdentifier:NSGregorianCalendar];
    NSDate *date = [[NSISO8601DateFormatter new] dateFromString:@"2020-02-09T18:04:05-05:00"];
    for (NSDateFormatterStyle style = NSDateFormatterShortStyle; style <= NSDateFormatterFullStyle; style++)
        NSLog(@"%@", [NSDateFormatter localizedStringFromDate:date dateStyle:style timeStyle:style]);
    // expect: 2/9/20, 3:04 PM
    // expect: Feb 9, 2020 at 3:04:05 PM
    // expect: February 9, 2020 at 3:04:05 PM PST
    // expect: Sunday, February 9, 2020 at 3:04:05 PM Pacific Standard Time
    NSLog(@"%lu %lu %ld", [calendar rangeOfUnit:NSDayCalendarUnit inUnit:NSMonthCalendarUnit forDate:date].length,
        [calendar ordinalityOfUnit:NSCalendarUnitDay inUnit:NSCalendarUnitYear forDate:date], [calendar component:NSCalendarUnitWeekOfYear fromDate:date]); // expect: 29 40 7

    NSDateFormatter *formatter = [NSDateFormatter new];
    formatter.dateFormat = @"MMMM d yyyy h:mma zzz";
    NSDate *earlier = [formatter dateFromString:@"March 7 2009 7:30pm EST"];
    NSLog(@"%@", earlier); // expect: 2009-03-08 00:30:00 +0000
    NSDateComponents *gap = [calendar components:NSCalendarUnitYear | NSCalendarUnitMonth | NSCalendarUnitDay fromDate:earlier toDate:date options:0];
    NSLog(@"%ld %ld %ld", gap.year, gap.month, gap.day); // expect: 10 11 1

    NSDateComponents *unlucky = [NSDateComponents new];
    unlucky.day = 13;
    unlucky.weekday = 6;
    formatter.dateFormat = @"yyyyMMdd";
    NSLog(@"%@ %@", [formatter stringFromDate:[calendar nextDateAfterDate:date matchingComponents:unlucky options:NSCalendarMatchStrictly]], [formatter dateFromString:@"20210230"]); // expect: 20200313 (null)
    formatter.locale = [NSLocale localeWithLocaleIdentifier:@"de_DE"];
    formatter.dateStyle = NSDateFormatterLongStyle;
    NSLog(@"%@", [formatter stringFromDate:date]); // expect: 9. Februar 2020
    NSLog(@"%@", [NSDateFormatter dateFormatFromTemplate:@"yMMMd" options:0 locale:nil]); // expect: MMM d, y
}

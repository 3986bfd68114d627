#import <Foundation/Foundation.h>
#include <time.h>

static NSDate *FastParse(const char *text) {
    struct tm parts = {0};
    if (!strptime(text, "%Y-%m-%dT%H:%M:%S", &parts)) return nil;
    return [NSDate dateWithTimeIntervalSince1970:timegm(&parts)];
}

int main(void) {
    @autoreleasepool {
        NSCalendar *calendar = [[NSCalendar alloc] initWithCalendarIdentifier:NSGregorianCalendar];
        calendar.timeZone = [NSTimeZone timeZoneWithName:@"America/New_York"];
        NSDate *from = FastParse("2016-02-27T15:04:05"), *to = FastParse("2016-03-15T03:00:00");
        NSDate *fromDay, *toDay;
        [calendar rangeOfUnit:NSDayCalendarUnit startDate:&fromDay interval:NULL forDate:from];
        [calendar rangeOfUnit:NSCalendarUnitDay startDate:&toDay interval:NULL forDate:to];
        NSLog(@"%ld", [calendar components:NSCalendarUnitDay fromDate:fromDay toDate:toDay options:0].day); // expect: 16
        NSLog(@"%lu", [calendar rangeOfUnit:NSCalendarUnitDay inUnit:NSCalendarUnitMonth forDate:from].length); // expect: 29
        NSLog(@"%d %@", [calendar isDateInWeekend:from], FastParse("soon")); // expect: 1 (null)

        NSDateFormatter *formatter = [[NSDateFormatter alloc] init];
        [formatter setLocale:[[NSLocale alloc] initWithLocaleIdentifier:@"en_US_POSIX"]];
        [formatter setTimeZone:calendar.timeZone];
        [formatter setDateFormat:@"EEE, dd MMM yyyy hh:mm a ZZZ"];
        NSLog(@"%@", [formatter stringFromDate:to]); // expect: Mon, 14 Mar 2016 11:00 PM -0400
        NSLog(@"%@", [formatter dateFromString:@"Fri, 01 Jan 2016 09:30 AM +0100"]); // expect: 2016-01-01 08:30:00 +0000

        NSDateInterval *span = [[NSDateInterval alloc] initWithStartDate:from endDate:to];
        NSLog(@"%d %.0f", [span containsDate:toDay], span.duration); // expect: 1 1425355
        NSDateComponentsFormatter *clock = [NSDateComponentsFormatter new];
        clock.allowedUnits = NSCalendarUnitHour | NSCalendarUnitMinute | NSCalendarUnitSecond;
        NSLog(@"%@", [clock stringFromTimeInterval:3725]); // expect: 1:02:05
        clock.unitsStyle = NSDateComponentsFormatterUnitsStyleFull;
        NSLog(@"%@", [clock stringFromTimeInterval:3725]); // expect: 1 hour, 2 minutes, 5 seconds
    }
    return 0;
}

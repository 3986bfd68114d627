#import <Foundation/Foundation.h>

int main(void) {
    NSCalendarDate *born = [NSCalendarDate dateWithString:@"9 Jan 1936 7:30 PM -0500" calendarFormat:@"%d %b %Y %I:%M %p %z"];
    NSLog(@"%@", born); // expect: 09 Jan 1936 07:30 PM -0500
    NSCalendarDate *later = [NSCalendarDate dateWithString:@"1965-12-07 17:25:00 -0500"];
    NSInteger years, months, days;
    [later years:&years months:&months days:&days hours:NULL minutes:NULL seconds:NULL sinceDate:born];
    NSLog(@"%ld %ld %ld", years, months, days); // expect: 29 10 27
    NSLog(@"%@", [NSCalendarDate dateWithString:@"soon"]); // expect: (null)
    NSCalendarDate *first = [NSCalendarDate dateWithYear:2001 month:1 day:1 hour:0 minute:0 second:0 timeZone:[NSTimeZone timeZoneWithName:@"Europe/Paris"]];
    NSLog(@"%ld %.0f %@", first.dayOfCommonEra, first.timeIntervalSinceReferenceDate, first); // expect: 730486 -3600 2001-01-01 00:00:00 +0100

    struct tm parts = {0};
    const char *rest = strptime("29 february 00 rest", "%d %B %y", &parts);
    printf("%d %d %d%s\n", parts.tm_year, parts.tm_mon, parts.tm_wday, rest); // expect: 100 1 2 rest
}

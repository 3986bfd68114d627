// Asking for quarters takes no months away, and units have limits.
#import <Foundation/Foundation.h>
#import <objc/message.h>
#import <objc/runtime.h>
int main(void) {
    NSCalendar *calendar = [NSCalendar calendarWithIdentifier:NSCalendarIdentifierGregorian];
    NSDate *start = [NSDate dateWithTimeIntervalSince1970:86400 * 10], *end = [start dateByAddingTimeInterval:86400 * 220];
    NSDateComponents *parts = [calendar components:NSCalendarUnitQuarter | NSCalendarUnitMonth fromDate:start toDate:end options:0];
    NSLog(@"%ld %ld", parts.quarter, parts.month); // expect: 0 7
    NSLog(@"%@", NSStringFromRange([calendar minimumRangeOfUnit:NSCalendarUnitDay])); // expect: {1, 28}
}

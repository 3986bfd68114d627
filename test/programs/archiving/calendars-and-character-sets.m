// Calendars, date components and character sets come back from an archive.
#import <Foundation/Foundation.h>
#import <objc/runtime.h>
static id again(id object) { return [NSKeyedUnarchiver unarchiveObjectWithData:[NSKeyedArchiver archivedDataWithRootObject:object]]; }
int main(void) {
    NSCalendar *calendar = [NSCalendar calendarWithIdentifier:NSCalendarIdentifierGregorian];
    calendar.firstWeekday = 3;
    NSDateComponents *parts = [NSDateComponents new];
    parts.day = 9;
    NSLog(@"%lu %d", [again(calendar) firstWeekday], [again(parts) isEqual:parts]); // expect: 3 1
    NSCharacterSet *set = again([NSCharacterSet characterSetWithCharactersInString:@"a😀"]);
    NSLog(@"%d %d %d", [set characterIsMember:'a'], [set characterIsMember:'b'], [set hasMemberInPlane:1]); // expect: 1 0 1
}

// no-arc
#import <Foundation/Foundation.h>

@interface Card : NSObject <NSCopying>
{
    NSString *name;
    NSCalendarDate *born;
}
- initWithName:(NSString *)aName born:(NSCalendarDate *)aDate;
- (NSString *)name;
- (NSCalendarDate *)born;
@end

@implementation Card
- initWithName:(NSString *)aName born:(NSCalendarDate *)aDate
{
    [super init];
    name = [aName copyWithZone:[self zone]];
    born = [aDate retain];
    return self;
}
- copyWithZone:(NSZone *)zone { return [[[self class] allocWithZone:zone] initWithName:name born:born]; }
- (NSString *)name { return name; }
- (NSCalendarDate *)born { return born; }
- (void)dealloc { [name release]; [born release]; [super dealloc]; }
@end

static NSInteger byBirth(id a, id b, void *context) { return [[a born] compare:[b born]]; }

int main(int argc, const char *argv[])
{
    NSAutoreleasePool *pool = [[NSAutoreleasePool alloc] init];
    NSTimeZone *gmt = [NSTimeZone timeZoneWithAbbreviation:@"GMT"];
    NSMutableArray *cards = [NSMutableArray arrayWithCapacity:2];
    NSCalendarDate *first = [NSCalendarDate dateWithYear:1969 month:7 day:20 hour:20 minute:17 second:0 timeZone:gmt];
    NSCalendarDate *second = [first dateByAddingYears:-3 months:1 days:12 hours:0 minutes:0 seconds:0];
    NSEnumerator *e;
    Card *card;

    [cards addObject:[[[Card alloc] initWithName:@"Moon" born:first] autorelease]];
    [cards addObject:[[[Card alloc] initWithName:@"Sun" born:second] autorelease]];
    [cards sortUsingFunction:byBirth context:NULL];
    e = [cards objectEnumerator];
    while ((card = [e nextObject]))
        printf("%s %s %d\n", [[card name] cString],
               [[[card born] descriptionWithCalendarFormat:@"%A %d %B %Y"] lossyCString], (int)[[card born] dayOfWeek]);
    // expect: Sun Thursday 01 September 1966 4
    // expect: Moon Sunday 20 July 1969 0
    NSLog(@"%d %d", (int)[first yearOfCommonEra], (int)[first dayOfYear]); // expect: 1969 201
    NSLog(@"%@", [[@"{ a = (1, two); b = \"x y\"; }" propertyList] objectForKey:@"b"]); // expect: x y
    [pool release];
    exit(0);
    return 0;
}

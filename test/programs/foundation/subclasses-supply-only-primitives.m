#import <Foundation/Foundation.h>

@interface Evens : NSArray
@end
@implementation Evens
- (NSUInteger)count { return 20; }
- (id)objectAtIndex:(NSUInteger)index { return @(2 * index); }
@end

@interface Shouting : NSMutableString
@end
@implementation Shouting {
    NSMutableString *_text;
}
- (instancetype)init {
    if ((self = [super init])) _text = [NSMutableString string];
    return self;
}
- (NSUInteger)length { return _text.length; }
- (unichar)characterAtIndex:(NSUInteger)index { return [_text characterAtIndex:index]; }
- (void)replaceCharactersInRange:(NSRange)range withString:(NSString *)string {
    [_text replaceCharactersInRange:range withString:string.uppercaseString];
}
@end

@interface Unfinished : NSArray
@end
@implementation Unfinished
@end

int main(void) {
    @autoreleasepool {
        int sum = 0;
        for (NSNumber *number in [Evens new]) sum += number.intValue;
        NSLog(@"%d %@", sum, [Evens new].lastObject); // expect: 380 38

        NSMutableString *text = [Shouting stringWithString:@"hey"];
        [text appendFormat:@" %s", "you"];
        NSLog(@"%@ %@ %@", [text class], text, @{@"HEY YOU": @"found"}[text]); // expect: Shouting HEY YOU found

        @try {
            [[Unfinished new] count];
        } @catch (NSException *e) {
            NSLog(@"%@", e.reason); // expect: *** -[NSArray count]: method only defined for abstract class.  Define -[Unfinished count]!
        }
    }
    return 0;
}

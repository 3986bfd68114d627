#import <Foundation/Foundation.h>

@interface Holding : NSObject
@property (nonatomic, copy) NSString *symbol;
@property (nonatomic) float price;
@property (nonatomic) int shares;
@property (nonatomic, readonly) float value;
@end

@implementation Holding
- (float)value { return self.price * self.shares; }
- (NSString *)description { return [NSString stringWithFormat:@"<%@: $%.2f>", self.symbol, self.value]; }
@end

int main(int argc, const char * argv[])
{
    @autoreleasepool {
        NSMutableArray *holdings = [[NSMutableArray alloc] init];
        NSArray *symbols = @[@"XYZ", @"ABC", @"MNO", @"DEF"];
        for (int i = 0; i < 4; i++) {
            Holding *h = [[Holding alloc] init];
            [h setValuesForKeysWithDictionary:@{@"symbol": symbols[i], @"price": @(2.5 * (i + 1)), @"shares": @(40 - i * 10)}];
            [holdings addObject:h];
        }
        [holdings sortUsingDescriptors:@[[NSSortDescriptor sortDescriptorWithKey:@"value" ascending:NO],
                                         [NSSortDescriptor sortDescriptorWithKey:@"symbol" ascending:YES]]];
        NSLog(@"%@", [holdings filteredArrayUsingPredicate:[NSPredicate predicateWithFormat:@"value > %d", 120]]);
        // expect: (
        // expect:     "<ABC: $150.00>",
        // expect:     "<MNO: $150.00>"
        // expect: )
        id total = [holdings valueForKeyPath:@"@sum.value"];
        NSLog(@"%@ %d", total, [total isKindOfClass:[NSDecimalNumber class]]); // expect: 500 1
        NSLog(@"%@", [@[@0.1, @0.2] valueForKeyPath:@"@sum.self"]); // expect: 0.3
        NSLog(@"%@", [holdings valueForKeyPath:@"@avg.price"]); // expect: 6.25
        NSNumberFormatter *money = [[NSNumberFormatter alloc] init];
        money.locale = [NSLocale localeWithLocaleIdentifier:@"en_US"];
        money.numberStyle = NSNumberFormatterCurrencyStyle;
        NSLog(@"%@", [money stringFromNumber:@([total doubleValue] * 3)]); // expect: $1,500.00
    }
    return 0;
}

#import <Foundation/Foundation.h>

@interface CelsiusTransformer : NSValueTransformer
@end

@implementation CelsiusTransformer
+ (Class)transformedValueClass { return [NSNumber class]; }
+ (BOOL)allowsReverseTransformation { return YES; }
- (id)transformedValue:(id)value {
    if (value == nil) return nil;
    if (![value respondsToSelector:@selector(floatValue)]) {
        [NSException raise:NSInternalInconsistencyException format:@"Value (%@) is no number.", [value class]];
    }
    return [NSNumber numberWithFloat:([value floatValue] - 32) * 5 / 9];
}
- (id)reverseTransformedValue:(id)value { return @([value floatValue] * 9 / 5 + 32); }
@end

int main(void) {
    @autoreleasepool {
        [NSValueTransformer setValueTransformer:[CelsiusTransformer new] forName:@"Celsius"];
        NSValueTransformer *celsius = [NSValueTransformer valueTransformerForName:@"Celsius"];
        NSLog(@"%@ %@", [celsius transformedValue:@212], [celsius reverseTransformedValue:@"37.5"]); // expect: 100 99.5
        NSValueTransformer *negate = [NSValueTransformer valueTransformerForName:NSNegateBooleanTransformerName];
        NSLog(@"%@", [negate transformedValue:@YES]); // expect: 0
        @try {
            [celsius transformedValue:[NSObject new]];
        } @catch (NSException *e) {
            NSLog(@"%@", e); // expect: Value (NSObject) is no number.
        }
        for (NSNumber *size in @[ @0, @1, @999, @1500, @2500000, @3210000000 ]) {
            NSLog(@"%@", [NSByteCountFormatter stringFromByteCount:size.longLongValue
                                                        countStyle:NSByteCountFormatterCountStyleFile]);
        }
        // expect: Zero KB
        // expect: 1 byte
        // expect: 999 bytes
        // expect: 2 KB
        // expect: 2.5 MB
        // expect: 3.21 GB
    }
    return 0;
}

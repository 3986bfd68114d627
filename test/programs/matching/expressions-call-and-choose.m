// Expressions can send messages, choose, cast and combine sets, and a comparison can use any selector.
#import <Foundation/Foundation.h>
#import <objc/message.h>
#import <objc/runtime.h>
static id value(NSString *format) { return [[NSExpression expressionWithFormat:format] expressionValueWithObject:@"abc" context:nil]; }
int main(void) {
    NSLog(@"%@", value(@"FUNCTION(SELF, 'stringByAppendingString:', 'd')")); // expect: abcd
    NSLog(@"%@ %@", value(@"TERNARY(length > 2, 'long', 'short')"), value(@"6 & 3")); // expect: long 2
    NSLog(@"%@ %@", value(@"CAST('2.5', 'NSNumber') * 2"), [value(@"{1, 2} INTERSECT {2, 3}") anyObject]); // expect: 5 2
    NSPredicate *isText = [NSComparisonPredicate predicateWithLeftExpression:[NSExpression expressionForEvaluatedObject]
        rightExpression:[NSExpression expressionForConstantValue:[NSString class]] customSelector:@selector(isKindOfClass:)];
    NSLog(@"%d %d", [isText evaluateWithObject:@"a"], [isText evaluateWithObject:@1]); // expect: 1 0
}

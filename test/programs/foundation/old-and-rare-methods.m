#import <Foundation/Foundation.h>

@interface Stand : NSProxy
@property id target;
@end
@implementation Stand
- (NSMethodSignature *)methodSignatureForSelector:(SEL)selector { return [_target methodSignatureForSelector:selector]; }
- (void)forwardInvocation:(NSInvocation *)invocation { [invocation invokeWithTarget:_target]; }
@end

int main(void) {
    char buffer[16];
    [@"old" getCString:buffer maxLength:3];
    NSLog(@"%s %d %d", buffer, [@"Main.m" isLike:@"m*.?"], [@"Main.m" isCaseInsensitiveLike:@"m*.?"]); // expect: old 0 1
    NSMutableArray *letters = [@[ @"a", @"b", @"c" ] mutableCopy];
    [letters removeObjectsFromIndices:(NSUInteger[]){2, 0} numIndices:2];
    NSLog(@"%lu %d", letters.count, [letters doesContain:@"b"]); // expect: 1 1
    NSLog(@"%@", [[NSURL alloc] initWithScheme:@"http" host:@"example.com" path:@"/a b"]); // expect: http://example.com/a%20b
    NSLog(@"%@", [[NSData alloc] initWithBase64Encoding:@"aG\nk="]); // expect: {length = 2, bytes = 0x6869}
    NSLog(@"%@", [[NSDate alloc] initWithString:@"2001-03-24 10:45:32 +0600"]); // expect: 2001-03-24 04:45:32 +0000
    NSMutableString *text = [@"éé" mutableCopy];
    [text applyTransform:NSStringTransformStripDiacritics reverse:NO range:NSMakeRange(0, 1) updatedRange:NULL];
    Stand *stand = [Stand alloc];
    stand.target = text;
    NSLog(@"%@ %d", text, [@"eé" isEqual:stand]); // expect: eé 1
    NSCalendar *calendar = NSCalendar.currentCalendar, *copy = [calendar copy];
    BOOL wasEqual = [copy isEqual:calendar];
    copy.firstWeekday = 4;
    NSLog(@"%d %d", wasEqual, [copy isEqual:calendar]); // expect: 1 0
    [NSDate dateWithNaturalLanguageString:@"tomorrow"]; // expect error: NotSupported dateWithNaturalLanguageString:
}

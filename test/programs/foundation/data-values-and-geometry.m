#import <Foundation/Foundation.h>

int main(void) {
    @autoreleasepool {
        NSMutableData *data = [NSMutableData dataWithBytes:"abc" length:3];
        [data replaceBytesInRange:NSMakeRange(1, 1) withBytes:"XY" length:2];
        data.length = 5;
        NSLog(@"%@ %@", data, [data base64EncodedStringWithOptions:0]); // expect: {length = 5, bytes = 0x6158596300} YVhZYwA=
        NSLog(@"%@", [[NSData alloc] initWithBase64EncodedString:@"abc" options:0]); // expect: (null)
        CGRect shared = CGRectIntersection(CGRectMake(0, 0, 4, 4), CGRectMake(6, 6, -3.5, -4));
        NSLog(@"%@", [NSValue valueWithRect:shared]); // expect: NSRect: {{2.5, 2}, {1.5, 2}}
        NSLog(@"%d", CGRectIsNull(CGRectInset(shared, 1, 1))); // expect: 1
        NSLog(@"%@", NSStringFromRange(NSUnionRange(NSMakeRange(1, 2), NSMakeRange(6, 1)))); // expect: {1, 6}
        NSLog(@"%@", [[NSUUID alloc] initWithUUIDString:@"00112233-4455-6677-8899-aabbccddeeff"].UUIDString); // expect: 00112233-4455-6677-8899-AABBCCDDEEFF
        NSLog(@"%d", [[NSUUID UUID] isEqual:[NSUUID UUID]]); // expect: 0
    }
    return 0;
}

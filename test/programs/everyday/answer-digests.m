#import <Foundation/Foundation.h>

@interface NSString (Digest)
- (NSString *)fnv1a;
- (NSData *)dataFromHex;
@end

@implementation NSString (Digest)
- (NSString *)fnv1a {
    uint32_t hash = 2166136261u;
    for (const char *c = [self UTF8String]; *c; c++) hash = (hash ^ (uint8_t)*c) * 16777619;
    return [NSString stringWithFormat:@"%08x", hash];
}
- (NSData *)dataFromHex {
    NSMutableData *output = [NSMutableData dataWithLength:self.length / 2];
    unsigned char *bytes = output.mutableBytes;
    for (NSUInteger i = 0; i < output.length; i++) sscanf(self.UTF8String + 2 * i, "%2hhx", &bytes[i]);
    return output;
}
@end

int main(void) {
    @autoreleasepool {
        NSLog(@"%@", [@"a" fnv1a]); // expect: e40c292c
        NSData *digest = [@"ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad" dataFromHex];
        NSLog(@"%@", [digest base64EncodedStringWithOptions:0]); // expect: ungWv48Bz+pBQUDeXa4iI7ADYaOWF3qctBD/YfIAFa0=
        uint32_t head;
        [digest getBytes:&head range:NSMakeRange(0, sizeof head)];
        NSLog(@"%08X %08X", CFSwapInt32BigToHost(head), ntohl(head)); // expect: BA7816BF BA7816BF
        NSLog(@"%@", [digest subdataWithRange:NSMakeRange(0, 4)]); // expect: {length = 4, bytes = 0xba7816bf}
        __block NSUInteger total = 0;
        [digest enumerateByteRangesUsingBlock:^(const void *bytes, NSRange byteRange, BOOL *stop) { total += byteRange.length; }];
        unsigned rgb = 0;
        NSScanner *scanner = [NSScanner scannerWithString:@"#FF8000"];
        [scanner setScanLocation:1];
        [scanner scanHexInt:&rgb];
        NSLog(@"%lu %.2f", total, ((rgb & 0xFF00) >> 8) / 255.0); // expect: 32 0.50
    }
}

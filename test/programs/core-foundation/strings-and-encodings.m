// A CFString can be edited and searched, and Core Foundation names the encodings that Foundation has no constant for.
#import <Foundation/Foundation.h>
#import <objc/runtime.h>
int main(void) {
    CFMutableStringRef text = CFStringCreateMutable(NULL, 0);
    CFStringAppendFormat(text, NULL, CFSTR("  %d"), 12);
    CFStringAppendCString(text, " cats ", kCFStringEncodingUTF8);
    CFStringTrimWhitespace(text);
    CFStringUppercase(text, NULL);
    CFRange found;
    CFStringFindWithOptions(text, CFSTR("at"), CFRangeMake(0, 7), kCFCompareCaseInsensitive, &found);
    CFStringInlineBuffer buffer;
    CFStringInitInlineBuffer(text, &buffer, found);
    NSLog(@"%@ %ld %C", text, found.location, CFStringGetCharacterFromInlineBuffer(&buffer, 1)); // expect: 12 CATS 4 T

    NSStringEncoding chinese = CFStringConvertEncodingToNSStringEncoding(kCFStringEncodingGB_18030_2000);
    NSData *data = [@"a中" dataUsingEncoding:chinese];
    NSLog(@"%@ %@", data, [[NSString alloc] initWithData:data encoding:chinese]); // expect: {length = 3, bytes = 0x61d6d0} a中
    NSLog(@"%@", [@"あ" dataUsingEncoding:NSShiftJISStringEncoding]); // expect: {length = 2, bytes = 0x82a0}
    NSLog(@"%lu", @"abc".hash); // expect: 516202353
}

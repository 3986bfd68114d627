@interface Noisy : NSObject
@end
@implementation Noisy
- (void)dealloc { NSLog(@"freed"); }
@end

static const CFStringRef kName = CFSTR("name");

int main(void) {
    CFTypeRef owned = CFBridgingRetain([Noisy new]);
    CFMutableArrayRef array = CFArrayCreateMutable(NULL, 0, &kCFTypeArrayCallBacks);
    CFArrayAppendValue(array, owned);
    NSLog(@"%ld %ld %d", CFGetRetainCount(owned), CFArrayGetCount(array), CFArrayGetValueAtIndex(array, 0) == owned); // expect: 2 1 1
    CFRelease(array);
    CFBridgingRelease(owned); // expect: freed

    CFMutableDictionaryRef table = CFDictionaryCreateMutable(kCFAllocatorDefault, 0, &kCFTypeDictionaryKeyCallBacks, &kCFTypeDictionaryValueCallBacks);
    CFDictionarySetValue(table, kName, CFStringCreateWithFormat(NULL, NULL, CFSTR("%@ %d"), kName, 2));
    NSLog(@"%@ %ld", CFDictionaryGetValue(table, CFSTR("name")), CFStringGetLength(kName)); // expect: name 2 4
    int whole;
    Boolean isExact = CFNumberGetValue((__bridge CFNumberRef)@2.5, kCFNumberIntType, &whole);
    NSLog(@"%d %d %x %x", whole, isExact, CFSwapInt32HostToBig(0x11223344), htons(0x1234)); // expect: 2 0 44332211 3412
    CFRelease(NULL); // expect error: SIGABRT CFRelease() called with NULL
}

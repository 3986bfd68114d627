// ARC needs no bridged cast where names say who owns a Core Foundation value.
@interface Note : NSObject
@end
@implementation Note
- (void)dealloc { puts("gone"); }
+ (CFTypeRef)newNote { return CFBridgingRetain([Note new]); }
@end

int main(void) {
    @autoreleasepool {
        NSArray *words = @[ @"one", @"two" ];
        NSString *last = CFArrayGetValueAtIndex((CFArrayRef)words, 1);
        NSLog(@"%@", last); // expect: two
        id note = (id)[Note newNote];
        note = nil; // expect: gone
        puts("end"); // expect: end
    }
}

#import <Foundation/Foundation.h>

struct BlockLayout {
    void *isa;
    int flags, reserved;
    void (*invoke)(void *, ...);
    struct { unsigned long reserved, size; } *descriptor;
};

@interface Maker : NSObject
@property (nonatomic) int result;
- (Maker * (^)(int))add;
@end
@implementation Maker
- (Maker * (^)(int))add { return ^(int value) { self.result += value; return self; }; }
- (void)dealloc { NSLog(@"%s", __PRETTY_FUNCTION__); }
@end

static void cleanUp(__strong void (^*block)(void)) { (*block)(); }
#define onExit __strong void (^exitBlock)(void) __attribute__((cleanup(cleanUp), unused)) = ^
int global = 1;

int main(void) {
    @autoreleasepool {
        static int counter = 1;
        int local = 1;
        __block int shared = 1;
        void (^show)(void) = ^{ NSLog(@"%d %d %d %d", global, counter, local, shared); };
        global = counter = local = shared = 2;
        show(); // expect: 2 2 1 2
        void (^plain)(void) = ^{ NSLog(@"plain"); };
        NSLog(@"%@ %@ %@", [plain class], [show class], [[show class] superclass]); // expect: __NSGlobalBlock__ __NSMallocBlock__ NSBlock
        struct BlockLayout *layout = (__bridge struct BlockLayout *)plain;
        layout->invoke(layout); // expect: plain
        @autoreleasepool {
            Maker *maker = [Maker new];
            onExit { NSLog(@"leaving"); };
            NSLog(@"%d", maker.add(1).add(2).result); // expect: 3
        }
        // expect: leaving
        // expect: -[Maker dealloc]
        __block __weak long (^weakFactorial)(long);
        long (^factorial)(long);
        weakFactorial = factorial = ^long(long n) { return n < 2 ? 1 : n * weakFactorial(n - 1); };
        NSLog(@"%ld", factorial(20)); // expect: 2432902008176640000
    }
}

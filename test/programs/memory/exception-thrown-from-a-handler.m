// no-arc
// An exception lives until its last handler ends, also when a handler throws.
@interface Problem : NSObject
@end
@implementation Problem
- (void)dealloc { puts("freed"); [super dealloc]; }
@end

int main(void) {
    for (int again = 0; again < 2; again++) {
        @try {
            @try {
                @autoreleasepool { @throw [[Problem new] autorelease]; }
            } @catch (Problem *problem) {
                if (again) @throw;
                @throw problem;
            }
        } @catch (id problem) {
            printf("count %lu\n", (unsigned long)[problem retainCount]);
        }
    }
    // The pool that the exception left was never drained, and holds the other count.
    // expect: count 2
    // expect: count 2
}

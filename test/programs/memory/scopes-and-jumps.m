// Every normal way out of a scope releases its objects. An exception releases none.
@interface Mark : NSObject { const char *_name; }
@end
@implementation Mark
+ (instancetype)new:(const char *)name { Mark *mark = [self new]; mark->_name = name; return mark; }
- (void)dealloc { printf("%s ", _name); }
@end

static int throughFinally(void) {
    Mark *outer = [Mark new:"outer"];
    @try {
        for (Mark *each in @[@1]) {
            @synchronized ([Mark new:"lock"]) { Mark *inner = [Mark new:"inner"]; return 1; }
        }
    } @finally { printf("finally "); }
    return 0;
}

int main(void) {
    printf("%d\n", throughFinally()); // expect: inner lock finally outer 1
    for (int i = 0; i < 2; i++) {
        Mark *round = [Mark new:"round"];
        switch (i) { case 0: { Mark *chosen = [Mark new:"case"]; continue; } }
        { Mark *deep = [Mark new:"deep"]; goto out; }
    }
out:
    puts("|"); // expect: case round deep round |
    for (int i = 0; i < 2; i++) (void)(i && [Mark new:"right"]), printf("%d ", i);
    while ([Mark new:"test"] == nil) {}
    puts("|"); // expect: 0 1 right test |
    @try { Mark *leaked = [Mark new:"leaked"]; @throw @"out"; } @catch (id thrown) {}
    Mark *kept = ({ Mark *dropped = [Mark new:"dropped"], *made = [Mark new:"kept"]; made; });
    printf("then ");
    kept = nil;
    puts("|"); // expect: dropped then kept |
}

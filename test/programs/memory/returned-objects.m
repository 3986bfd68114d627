// A result passes between ARC functions without the pool, but Foundation's own results wait in it.
@interface Mark : NSObject
@property (atomic) Mark *other;
@end
@implementation Mark
+ (instancetype)mark { return [self new]; }
- (void)dealloc { printf("gone "); }
@end

int main(void) {
    @autoreleasepool {
        [Mark mark];
        { Mark *mark = [Mark mark]; mark.other = [Mark mark]; (void)mark.other; }
        puts("|"); // expect: gone gone gone |
        { NSArray *list = @[[Mark mark]]; }
        { NSArray *list = [[NSArray alloc] initWithObjects:[Mark mark], nil]; }
        puts("|"); // expect: gone |
    }
    puts("|"); // expect: gone |
    @autoreleasepool {
        [@[@1] enumerateObjectsUsingBlock:^(id each, NSUInteger index, BOOL *stop) { [Mark mark]; }];
        [Mark performSelector:@selector(mark)];
        puts("|"); // expect: gone gone |
    }
}

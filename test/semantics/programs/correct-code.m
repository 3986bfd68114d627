// Unusual but correct code gets no diagnostic.
typedef void (^Done)(NSString *, NSError *);
typedef NSString Text;
typedef int Handler(int);
typedef enum : unsigned char { Low = 1, High = 1 << 7 } Level;
enum Colour { Red, Green };
extern NSString *const Key;
NSString *const Key = @"key";
static NSString *const Alias = Key;
static void *Context = &Context;
static const struct { const char *name; int sizes[2]; } table[] = { "a", 1, 2, { .sizes[1] = 4 }, [3].name = "d" };
static int (*const operations[])(int) = { 0 };
static char buffer[8], *cursor = buffer + 2, *last = &buffer[7];
static const NSRange whole = (NSRange){ 0, 1 };
static Done ignore = ^(NSString *text, NSError *error) {};
Handler twice;
int twice(n) int n; { return n * 2; }
int sum(int rows, int columns, int cells[rows][columns]) { return cells[rows - 1][0] + sizeof(cells[0]); }

@protocol Drawable;
@interface Stack<__covariant Item : id<NSCopying>> : NSObject
@property (nonatomic, readonly) NSArray<Item> *items;
@property (class, readonly) Stack *shared;
@property (nonatomic, weak) id<Drawable> delegate;
- (instancetype)init __attribute__((unavailable));
- (instancetype)initWithItem:(Item)item;
- (void)each:(void (^)(id item, BOOL *stop))block;
- (BOOL)save:(NSError **)error;
- (Item)objectAtIndexedSubscript:(NSUInteger)index;
- (void)setObject:(Item)item atIndexedSubscript:(NSUInteger)index;
@end
@protocol Drawable <NSObject>
@optional
- (void)draw;
@end

@implementation Stack
+ (Stack *)shared { static Stack *shared; return shared ?: (shared = [[self alloc] initWithItem:Key]); }
- (instancetype)initWithItem:(id)item { return (self = [super init]) ? self : nil; }
- (void)each:(void (^)(id, BOOL *))block { BOOL stop = NO; if (block) block(_items[0], &stop); }
- (BOOL)save:(NSError *__autoreleasing *)error { if (error) *error = nil; return [self save:error]; }
- (id)objectAtIndexedSubscript:(NSUInteger)index { return self.class.shared; }
- (void)setObject:(id)item atIndexedSubscript:(NSUInteger)index {
    __weak __typeof(&*self) weakSelf = self;
    __weak void (^weakBlock)(void);
    __block void (^block)(void) = ^{ __strong __typeof__(weakSelf) self = weakSelf; [self.delegate draw]; };
    weakBlock = block;
}
@end

int use(Stack<NSString *> *stack, id anything, Class kind, Text *text, int n) {
    NSError *error;
    [stack save:n ? &error : 0];
    [stack save:nil];
    [stack each:^(NSString *item, BOOL *stop) { *stop = item.hash > 0; }];
    stack[n++] = stack[0] = text;
    stack = [[kind alloc] initWithItem:Stack.shared.items[0]];
    id<NSObject> object = n ? stack : anything;
    __auto_type colour = ^(enum Colour given) { if (n) return Red; return given; };
    Level level = Low | High;
    level |= Low;
    { Level Level = Low, other = High; }
    const void *key = @selector(draw);
    void (*erased)(void) = (void (*)(void))twice;
    id objects[] = { text, stack };
    NSArray *list = [NSArray arrayWithObjects:objects count:2];
    for (__strong id each in list) each = nil;
    for (anything in list) continue;
    n = ({ int inner = n; inner * 2; }) + (*twice)(1) + (&twice)(2) + 1[buffer] + colour(Green);
    __sync_fetch_and_add(&n, 1);
    if (!__sync_bool_compare_and_swap(&n, 1, 2) || kind == [stack class] || object == nil) return 1;
    @try { return 2; } @finally { n = 0; }
}

// Invalid Objective-C is refused.
@class Ghost;
@protocol Named
- (NSString *)name;
@end

@interface Dog : NSObject { int _tricks; }
@property (nonatomic) int age;
@property (nonatomic, copy) int weight; // error: must be of object type
@property (nonatomic, strong) NSString *newName; // error: naming convention
@property (nonatomic) NSRange range;
- (void)bark;
- (BOOL)check:(NSError **)error;
@end
@interface Dog : NSObject // error: duplicate interface definition
@end
@interface Cat : NSObjct // error: did you mean 'NSObject'?
@end
@interface Fox : NSObject <Namd> // error: did you mean 'Named'?
@end

NSError *lastError;

@implementation Dog
@synthesize colour; // error: must have its declaration
+ (int)count { return _tricks; } // error: accessed in class method
- (void)bark { self = nil; } // error: cannot assign to 'self'
- (void)bark {} // error: duplicate declaration of method
- (BOOL)check:(NSError **)error { return age > 1; } // error: did you mean 'self.age'?
- (id)retain { return self; } // error: ARC forbids implementation
- (instancetype)init {
    [super init]; // error: delegate init call
    return self;
}
@end

void use(Dog *dog, Ghost *ghost, id anything, id<Named> named, NSArray *list, void *raw, int n) {
    [dog berk]; // error: did you mean 'bark'?
    dog.aje = 1; // error: did you mean 'age'?
    dog.range.length = 1; // error: not assignable
    anything.age = 1; // error: not found on object of type 'id'
    [ghost bark]; // error: forward declaration
    [named bark]; // error: no known instance method
    [n bark]; // error: bad receiver type
    [dog check:&lastError]; // error: non-local object
    list[0] = dog; // error: expected method to write array element
    list = @[ 1 ]; // error: must be prefixed by '@'
    NSString text; // error: cannot be statically allocated
    NSString *number = 5; // error: disallowed with ARC
    id object = raw; // error: requires a bridged cast
    id *pointer; // error: no explicit ownership
    ^{ n = 1; }(); // error: missing __block
    int (^block)(int) = ^(double x) { return 1; }; // error: incompatible block pointer types
    for (Dog *each in list) each = nil; // error: fast enumeration variables
    switch (n) {
        case 0:;
            NSString *strong = @"a";
        case 1: break; // error: cannot jump from switch
    }
}

@interface Shelf<Item : NSString> : NSObject // error: missing '*' in type bound
@property NSString **title; // error: no explicit ownership
@property struct Unknown size; // error: cannot synthesize
- (int)objectAtIndexedSubscript:(int)index;
@end
@implementation Shelf
- (int)objectAtIndexedSubscript:(int)index { return index; }
@end

void conversions(Dog *dog, Shelf *shelf, Ghost *ghost, NSError **outer, char *text) {
    NSError *error;
    struct { id object; } holder;
    [nil description]; // error: bad receiver type 'void *'
    [(id)nil description];
    [dog check:YES]; // error: disallowed with ARC
    [dog check:outer ?: &error]; // error: write-back
    Class *classes = malloc(8); // error: add a cast
    classes = (Class *)malloc(8);
    id bridged = (__bridge id)text; // error: incompatible types casting
    id whole = *dog; // error: incomplete type
    __atomic_compare_exchange_n(&text, dog, NULL, 0, 0, 0); // error: passed by its address
    NSNumber *five = 5; // error: must be prefixed by '@'
    int first = shelf[0]; // error: must have Objective-C object return type
    void record(int, ...);
    record(1, holder); // error: non-trivial C object
    for (id each in ghost) {} // error: forward declaration
}

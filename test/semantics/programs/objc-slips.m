// Declarations that disagree, and conversions that ARC or the types rule out.
@protocol Titled
@property (copy) NSString *title;
@end

@interface Shape : NSObject {
    int sides;
}
@property int sides;
@property (readonly, copy) NSArray *corners;
@property (readonly) NSMutableArray *notes;
@property (readonly) id owner;
- (double)area;
- (void)move:(int)step by:(int)step;
- (void)scale:(int)x:(int)y; // warning: -Wmissing-selector-name
+ (id *)slot;
- (void)fill:(id *)slot;
- (NSString *)initLabel; // error: related to the receiver
- (void)adopt:(instancetype)other; // error: result type
int count; // error: cannot declare variable inside @interface
@end

@interface Shape ()
@property (strong) NSArray *corners; // warning: -Wproperty-attribute-mismatch
@property NSArray *notes; // error: does not match property type in primary class
@end

@interface Square : Shape <Titled>
@property (strong) NSString *title; // warning: -Wproperty-attribute-mismatch
@property long sides; // warning: -Wincompatible-property-type
@property (weak) id owner;
@property (strong) NSString *description; // warning: -Wproperty-attribute-mismatch
@end

@interface Circle : Shape {
    int radius;
    __weak Circle *twin;
}
@property int radius;
@end

@implementation Circle // warning: -Wobjc-autosynthesis-property-ivar-name-match
@protocol Later;
- (float)area { return twin->radius; } // warning: -Wmismatched-return-types
- (void)load:(NSError **)error {
    ^{ *error = nil; }(); // warning: -Wblock-capture-autoreleasing
}
@end

@interface Circle () // error: after class implementation
@end

void conversions(Shape *shape, const NSString *key, NSMutableArray<Circle *> *circles, NSArray<Shape *> *shapes) {
    NSString *text = key; // warning: -Wincompatible-pointer-types-discards-qualifiers
    id<NSCopying> copyable = key;
    id<Titled> titled = [Shape class]; // warning: -Wincompatible-pointer-types
    NSArray<Circle *> *narrower = shapes; // warning: -Wincompatible-pointer-types
    NSMutableArray<Shape *> *wider = circles; // warning: -Wincompatible-pointer-types
    shapes = circles;
    void (^general)(Circle *) = ^(Shape *any) {};
    void (^specific)(Shape *) = ^(Circle *round) {}; // error: incompatible block pointer types
    id (^either)(void) = ^{
        if (shape) return text;
        return shapes; // error: must match previous return type
    };
    [shape fill:[Shape slot]];
    [shape fill:(id *)&text];
    text = [NSString stringWithString:@"twice"]; // warning: -Wobjc-redundant-literal-use
    id names = @[ @"Ada" @"Grace", @"Edsger" ]; // warning: -Wobjc-string-concatenation
    NSMutableArray *list;
    [list addObject:list]; // warning: -Wobjc-circular-container
    struct { int x; } plain;
    id boxed = @(plain); // error: illegal type
    (void)(NO && [text stringByAppendingString:nil]);
}

void bridging(NSArray *array, CFArrayRef other) {
    CFArrayGetCount((CFArrayRef)array);
    id first = CFArrayGetValueAtIndex(other, 0);
    CFRelease((CFArrayRef)array); // error: requires a bridged cast
    id made = CFArrayCreateMutable(NULL, 0, NULL); // error: requires a bridged cast
}

@protocol Drawable <NSObject>
@end

void qualified(id<Drawable> drawable, id<NSCopying> key, Class kind, int choice) {
    NSObject *object = drawable;
    NSString *text = key; // warning:
    [kind move:1 by:2]; // warning: -Wobjc-method-access
    switch (choice) {
    case 0:
        dispatch_async(dispatch_get_main_queue(), ^{ [object hash]; });
    case 1: // error: cannot jump from switch statement
        break;
    }
}

@interface Badge : NSObject
- (int)initWithCode:(int)code;
@end
@implementation Badge
- (id)initWithCode:(int)code { return nil; } // error: does not match its declaration
@end

__attribute__((objc_runtime_name("Other"))) @interface Renamed : NSObject // error: not supported
@end

__thread id shared; // error: non-trivial ownership

void refused(NSTask *task) {
    id pool = [NSAutoreleasePool new]; // error: not available in automatic reference counting mode
    UIView *view; // error: UIKit framework
    NSTask *same = task;
    [task launch]; // error: not supported by this kernel
}

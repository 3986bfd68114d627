// The build runs this program once, so that V8's code cache holds the parts of the engine that most programs need.
#import <Foundation/Foundation.h>

#define LIMIT 3

typedef enum { ShelfEmpty, ShelfStocked } ShelfState;
typedef struct { int width; double depth; } Size2;

@protocol Counting <NSObject>
- (NSUInteger)total;
@end

@interface Shelf : NSObject <Counting>
@property (nonatomic, copy) NSString *name;
@property (nonatomic, strong) NSMutableArray<NSNumber *> *items;
- (instancetype)initWithName:(NSString *)name;
@end

@implementation Shelf
- (instancetype)initWithName:(NSString *)name {
  if ((self = [super init])) {
    _name = [name copy];
    _items = [NSMutableArray array];
  }
  return self;
}

- (NSUInteger)total {
  NSUInteger sum = 0;
  for (NSNumber *item in self.items) sum += item.integerValue;
  return sum;
}

- (NSString *)description {
  return [NSString stringWithFormat:@"%@: %lu", self.name, (unsigned long)[self total]];
}
@end

static const char *label(ShelfState state) {
  switch (state) {
    case ShelfEmpty: return "empty";
    default: return "stocked";
  }
}

int main(void) {
  @autoreleasepool {
    Shelf *shelf = [[Shelf alloc] initWithName:@"top"];
    void (^add)(int) = ^(int value) { [shelf.items addObject:@(value * 2)]; };
    for (int i = 0; i < LIMIT; i++) add(i);
    NSDictionary *index = @{ @"shelves" : @[ shelf ] };
    Size2 size = {2, 0.5};
    NSLog(@"%@", index[@"shelves"]);
    printf("%s %d %.1f\n", label(shelf.items.count > 0 ? ShelfStocked : ShelfEmpty), size.width, size.depth);
  }
  return 0;
}

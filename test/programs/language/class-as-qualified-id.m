// A class object cast to id<P> takes the protocol's class methods.
@protocol Named
+ (NSString *)title;
@end
@interface Book : NSObject <Named>
@end
@implementation Book
+ (NSString *)title { return @"a book"; }
@end

int main(void) {
    NSLog(@"%@", [(id<Named>)[Book class] title]); // expect: a book
}

#import <Foundation/Foundation.h>
#import <objc/runtime.h>
#import <malloc/malloc.h>

struct Student_IMPL { Class isa; int _no; int _age; };

@interface Student : NSObject { @public int _no; int _age; }
@end
@implementation Student
@end

@interface Senior : Student
@property (nonatomic) int grade;
@end
@implementation Senior
- (instancetype)init {
    if (self = [super init]) NSLog(@"%@ %@ %@", [self class], [super class], [super superclass]);
    return self;
}
@end

int main(void) {
    @autoreleasepool {
        NSObject *object = [[NSObject alloc] init];
        NSLog(@"%zd %zd", class_getInstanceSize([NSObject class]), malloc_size((__bridge const void *)object)); // expect: 8 16
        Senior *senior = [Senior new]; // expect: Senior Senior Student
        NSLog(@"%zd %zd", class_getInstanceSize([Senior class]), malloc_size((__bridge const void *)senior)); // expect: 24 32
        senior->_no = 4;
        senior->_age = 5;
        struct Student_IMPL *raw = (__bridge struct Student_IMPL *)senior;
        NSLog(@"%d %d", raw->_no, raw->_age); // expect: 4 5
        NSLog(@"%d %d %d %d", [(id)[NSObject class] isKindOfClass:[NSObject class]], [(id)[NSObject class] isMemberOfClass:[NSObject class]],
              [(id)[Student class] isKindOfClass:[Student class]], [(id)[Student class] isMemberOfClass:[Student class]]);
        // expect: 1 0 0 0
        NSLog(@"%ld", CFGetRetainCount((__bridge CFTypeRef)object)); // expect: 1
        NSString *constant = @"abc";
        NSMutableString *mutable = [constant mutableCopy];
        NSLog(@"%@ %@ %d", constant.class, mutable.class, constant == [constant copy]); // expect: __NSCFConstantString __NSCFString 1
        NSLog(@"%@ %@ %@", [@YES class], [@[].mutableCopy class], [@[] class]); // expect: __NSCFBoolean __NSArrayM __NSArray0
    }
}

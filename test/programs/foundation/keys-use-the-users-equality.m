#import <Foundation/Foundation.h>

@interface Tag : NSObject <NSCopying>
@property int number;
@end
@implementation Tag
+ (instancetype)tag:(int)number {
    Tag *tag = [self new];
    tag.number = number;
    return tag;
}
- (NSUInteger)hash { return self.number % 2; }
- (BOOL)isEqual:(id)other { return [other isKindOfClass:[Tag class]] && [other number] == self.number; }
- (id)copyWithZone:(NSZone *)zone { return [Tag tag:self.number]; }
@end

int main(void) {
    @autoreleasepool {
        NSMutableDictionary *names = [NSMutableDictionary dictionary];
        Tag *key = [Tag tag:1];
        names[key] = @"one";
        names[[Tag tag:3]] = @"three";
        key.number = 5;
        NSLog(@"%@ %@ %@", names[[Tag tag:1]], names[[Tag tag:3]], names[key]); // expect: one three (null)
        names[[Tag tag:1]] = nil;
        NSLog(@"%@", [names.allValues componentsJoinedByString:@" "]); // expect: three
        NSLog(@"%lu", [NSSet setWithObjects:[Tag tag:2], [Tag tag:4], [Tag tag:2], @"2", @2, nil].count); // expect: 4
    }
    return 0;
}

@interface Tag : NSObject <NSSecureCoding>
@property (copy) NSString *name;
@property int weight;
@end

@implementation Tag
+ (BOOL)supportsSecureCoding { return YES; }
- (void)encodeWithCoder:(NSCoder *)coder {
    [coder encodeObject:_name forKey:@"name"];
    [coder encodeValueOfObjCType:@encode(int) at:&_weight];
}
- (instancetype)initWithCoder:(NSCoder *)coder {
    self = [super init];
    _name = [coder decodeObjectOfClass:[NSString class] forKey:@"name"];
    [coder decodeValueOfObjCType:@encode(int) at:&_weight];
    return self;
}
@end

int main(void) {
    Tag *tag = [Tag new];
    tag.name = @"red";
    tag.weight = -3;
    NSError *error;
    NSData *data = [NSKeyedArchiver archivedDataWithRootObject:@[tag] requiringSecureCoding:YES error:&error];
    Tag *copy = [NSKeyedUnarchiver unarchivedArrayOfObjectsOfClass:[Tag class] fromData:data error:&error].firstObject;
    NSLog(@"%@ %d %@", copy.name, copy.weight, error); // expect: red -3 (null)
    id refused = [NSKeyedUnarchiver unarchivedObjectOfClass:[NSArray class] fromData:data error:&error];
    NSLog(@"%@ %ld", refused, error.code); // expect: (null) 4864
    data = [NSKeyedArchiver archivedDataWithRootObject:[NSObject new] requiringSecureCoding:YES error:&error];
    NSLog(@"%@ %ld", data, error.code); // expect: (null) 4866
}

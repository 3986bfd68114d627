#import <Foundation/Foundation.h>
#import <objc/runtime.h>

NS_ASSUME_NONNULL_BEGIN
@interface Model : NSObject
- (instancetype)initWithJSON:(NSDictionary<NSString *, id> *)json NS_DESIGNATED_INITIALIZER;
- (instancetype)init NS_UNAVAILABLE;
@end
@interface Owner : Model
@property (nonatomic, copy) NSString *login;
@end
@interface Repo : Model
@property (nonatomic, strong) Owner *owner;
@property (nonatomic, strong, nullable) NSURL *homepage;
@property (nonatomic, copy, nullable) NSString *license;
@property (nonatomic, assign) NSUInteger stars;
@property (nonatomic, assign, getter=isArchived) BOOL archived;
@end
NS_ASSUME_NONNULL_END

@implementation Model
- (instancetype)initWithJSON:(NSDictionary *)json {
    if (!(self = [super init])) return nil;
    [json enumerateKeysAndObjectsUsingBlock:^(NSString *key, id value, __unused BOOL *stop) {
        objc_property_t property = class_getProperty(self.class, key.UTF8String);
        if (!property || value == (id)kCFNull) return;
        char *type = property_copyAttributeValue(property, "T");
        Class cls = type[0] == _C_ID ? NSClassFromString([@(type) componentsSeparatedByString:@"\""][1]) : Nil;
        free(type);
        if ([cls isSubclassOfClass:Model.class]) value = [[cls alloc] initWithJSON:value];
        else if (cls == NSURL.class) value = [NSURL URLWithString:value];
        [self setValue:value forKey:key];
    }];
    return self;
}
@end
@implementation Owner
@end
@implementation Repo
@end

int main(void) {
    @autoreleasepool {
        NSString *body = @"{\"owner\":{\"login\":\"zo\\u00eb\"},\"homepage\":\"https://example.com/a?b=1\","
                         @"\"license\":null,\"stars\":42,\"archived\":true,\"extra\":[]}";
        NSError *error = nil;
        id json = [NSJSONSerialization JSONObjectWithData:[body dataUsingEncoding:NSUTF8StringEncoding] options:kNilOptions error:&error];
        Repo *repo = [[Repo alloc] initWithJSON:json];
        NSLog(@"%@ %@ %@ %tu %d", repo.owner.login, repo.homepage.host, repo.license, repo.stars, repo.isArchived);
        // expect: zoë example.com (null) 42 1
        NSData *data = [NSJSONSerialization dataWithJSONObject:[repo dictionaryWithValuesForKeys:@[ @"stars", @"archived", @"license" ]]
                                                       options:NSJSONWritingSortedKeys error:NULL];
        NSLog(@"%@", [[NSString alloc] initWithData:data encoding:NSUTF8StringEncoding]);
        // expect: {"archived":true,"license":null,"stars":42}
        NSLog(@"%d", CFGetTypeID((__bridge CFTypeRef)json[@"archived"]) == CFBooleanGetTypeID()); // expect: 1
    }
}

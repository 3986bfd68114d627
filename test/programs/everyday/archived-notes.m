#import <Foundation/Foundation.h>

#define KEY(name) NSStringFromSelector(@selector(name))

@interface Note : NSObject <NSSecureCoding>
@property (copy) NSString *text;
@property (strong) NSDate *created;
@property (strong) NSUUID *identifier;
@property (copy) NSSet<NSString *> *tags;
@property NSInteger revision;
@end

@implementation Note
+ (BOOL)supportsSecureCoding { return YES; }
- (void)encodeWithCoder:(NSCoder *)coder {
    [coder encodeObject:_text forKey:KEY(text)];
    [coder encodeObject:_created forKey:KEY(created)];
    [coder encodeObject:_identifier forKey:KEY(identifier)];
    [coder encodeObject:_tags forKey:KEY(tags)];
    [coder encodeInteger:_revision forKey:KEY(revision)];
}
- (instancetype)initWithCoder:(NSCoder *)coder {
    if ((self = [super init])) {
        _text = [coder decodeObjectOfClass:[NSString class] forKey:KEY(text)];
        _created = [coder decodeObjectOfClass:[NSDate class] forKey:KEY(created)];
        _identifier = [coder decodeObjectOfClass:[NSUUID class] forKey:KEY(identifier)];
        _tags = [coder decodeObjectOfClasses:[NSSet setWithObjects:[NSSet class], [NSString class], nil] forKey:KEY(tags)];
        _revision = [coder decodeIntegerForKey:KEY(revision)];
    }
    return self;
}
@end

int main(void) {
    @autoreleasepool {
        Note *note = [Note new];
        note.text = @"Buy milk";
        note.created = [NSDate dateWithTimeIntervalSince1970:1234567890];
        note.identifier = [[NSUUID alloc] initWithUUIDString:@"e621e1f8-c36c-495a-93fc-0c247a3e6e5f"];
        note.tags = [NSSet setWithObject:@"home"];
        note.revision = 3;
        NSData *data = [NSKeyedArchiver archivedDataWithRootObject:note requiringSecureCoding:YES error:nil];
        [NSUserDefaults.standardUserDefaults setObject:data forKey:@"note"];
        Note *back = [NSKeyedUnarchiver unarchivedObjectOfClass:Note.class
                                                       fromData:[NSUserDefaults.standardUserDefaults dataForKey:@"note"] error:nil];
        NSLog(@"%@ %@ %@ %zd", back.text, back.created, back.tags.anyObject, back.revision);
        // expect: Buy milk 2009-02-13 23:31:30 +0000 home 3
        NSLog(@"%@", back.identifier.UUIDString); // expect: E621E1F8-C36C-495A-93FC-0C247A3E6E5F
        NSLog(@"%d", [back.created conformsToProtocol:@protocol(NSCoding)]); // expect: 1
    }
}

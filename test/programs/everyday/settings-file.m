#import <Foundation/Foundation.h>

NSErrorDomain const SettingsErrorDomain = @"Settings";
typedef NS_ERROR_ENUM(SettingsErrorDomain, SettingsError) { SettingsErrorMissing = 100 };

static NSDictionary *Load(NSURL *url, NSError *__autoreleasing *error) {
    NSCParameterAssert(url.isFileURL);
    NSError *cause;
    NSData *data = [NSData dataWithContentsOfURL:url options:NSDataReadingMappedIfSafe error:&cause];
    if (data) return [NSPropertyListSerialization propertyListWithData:data options:NSPropertyListImmutable format:NULL error:error];
    if (error) *error = [NSError errorWithDomain:SettingsErrorDomain code:SettingsErrorMissing
                                        userInfo:@{NSLocalizedDescriptionKey : @"No settings", NSUnderlyingErrorKey : cause}];
    return nil;
}

int main(void) {
    @autoreleasepool {
        NSFileManager *files = NSFileManager.defaultManager;
        NSURL *folder = [files.temporaryDirectory URLByAppendingPathComponent:NSProcessInfo.processInfo.globallyUniqueString isDirectory:YES];
        NSURL *url = [[folder URLByAppendingPathComponent:@"settings"] URLByAppendingPathExtension:@"plist"];
        NSError *error;
        if (!Load(url, &error)) {
            NSError *cause = error.userInfo[NSUnderlyingErrorKey];
            NSLog(@"%@ %ld %d", error.localizedDescription, error.code, cause.code == NSFileReadNoSuchFileError); // expect: No settings 100 1
        }
        [files createDirectoryAtURL:folder withIntermediateDirectories:YES attributes:nil error:NULL];
        [@{@"volume" : @0.5, @"recent" : @[ @"a", @"b" ]} writeToURL:url atomically:YES];
        NSLog(@"%@", Load(url, NULL));
        // expect: {
        // expect:     recent =     (
        // expect:         a,
        // expect:         b
        // expect:     );
        // expect:     volume = "0.5";
        // expect: }
        NSNumber *isDirectory;
        [folder getResourceValue:&isDirectory forKey:NSURLIsDirectoryKey error:NULL];
        NSLog(@"%@ %d", isDirectory, [url checkResourceIsReachableAndReturnError:NULL]); // expect: 1 1
        if (@available(macOS 10.13, *)) NSLog(@"%d", [files removeItemAtURL:folder error:&error]); // expect: 1
    }
}

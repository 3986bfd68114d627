#import <Foundation/Foundation.h>

int main(void) {
    @autoreleasepool {
        NSLog(@"%@", [@"é" dataUsingEncoding:NSUTF16StringEncoding]); // expect: {length = 4, bytes = 0xfffee900}
        NSLog(@"%@ %hhx", [@"é" dataUsingEncoding:NSASCIIStringEncoding], @"é".UTF8String[1]); // expect: (null) a9
        NSLog(@"%@", [NSString stringWithUTF8String:"\xff"]); // expect: (null)
        NSLog(@"%@", [@"a b/é" stringByAddingPercentEncodingWithAllowedCharacters:NSCharacterSet.URLHostAllowedCharacterSet]); // expect: a%20b%2F%C3%A9
        NSLog(@"%@ %@", @"/a/b.tar.gz/".stringByDeletingPathExtension, @"/a/./c/../d".stringByStandardizingPath); // expect: /a/b.tar /a/d
        NSError *error;
        [NSString stringWithContentsOfFile:@"no-such-file.txt" encoding:NSUTF8StringEncoding error:&error];
        NSLog(@"%ld %@", error.code, error.localizedDescription); // expect: 260 The file “no-such-file.txt” couldn’t be opened because there is no such file.
    }
    return 0;
}

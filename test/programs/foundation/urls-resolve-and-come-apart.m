#import <Foundation/Foundation.h>

int main(void) {
    @autoreleasepool {
        NSURL *url = [NSURL URLWithString:@"../c%20d/?q=1#top" relativeToURL:[NSURL URLWithString:@"https://example.com:8080/a/b/"]];
        NSLog(@"%@", url.absoluteString); // expect: https://example.com:8080/a/c%20d/?q=1#top
        NSLog(@"%@ %@ %@ %@", url.host, url.port, url.path, url.query); // expect: example.com 8080 /a/c d q=1
        NSLog(@"%@", [[NSURL fileURLWithPath:@"/no such/a.txt"] URLByDeletingLastPathComponent]); // expect: file:///no%20such/
        NSURLComponents *components = [NSURLComponents componentsWithString:@"https://example.com/find"];
        components.queryItems = @[[NSURLQueryItem queryItemWithName:@"q" value:@"a&b c"]];
        NSLog(@"%@", components.URL); // expect: https://example.com/find?q=a%26b%20c
    }
    return 0;
}

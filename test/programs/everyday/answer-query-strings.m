#import <Foundation/Foundation.h>

static NSDictionary *Parameters(NSURL *url) {
    NSMutableDictionary *parameters = [NSMutableDictionary dictionary];
    for (NSString *pair in [url.query componentsSeparatedByString:@"&"]) {
        NSArray *parts = [pair componentsSeparatedByString:@"="];
        parameters[parts.firstObject] = [parts.lastObject stringByReplacingPercentEscapesUsingEncoding:NSUTF8StringEncoding];
    }
    return parameters;
}

static NSString *Escaped(NSString *text) {
    return CFBridgingRelease(CFURLCreateStringByAddingPercentEscapes(NULL, (__bridge CFStringRef)text, NULL,
                                                                     CFSTR("!*'();:@&=+$,/?%#[]"), kCFStringEncodingUTF8));
}

int main(void) {
    @autoreleasepool {
        NSURL *url = [NSURL URLWithString:@"https://me@example.com:8080/a/b.html?q=caf%C3%A9&n=2#top"];
        NSLog(@"%@ %@ %@ %@ %@", url.user, url.port, url.pathExtension, url.fragment, Parameters(url)[@"q"]); // expect: me 8080 html top café
        NSLog(@"%@", [NSURL URLWithString:@"../c?x" relativeToURL:url].absoluteString); // expect: https://me@example.com:8080/c?x
        NSURLComponents *components = [NSURLComponents componentsWithURL:url resolvingAgainstBaseURL:NO];
        components.user = nil;
        components.port = nil;
        components.queryItems = [components.queryItems arrayByAddingObject:[NSURLQueryItem queryItemWithName:@"s" value:@"a b&c"]];
        NSLog(@"%@", components.URL); // expect: https://example.com/a/b.html?q=caf%C3%A9&n=2&s=a%20b%26c#top
        NSLog(@"%@", Escaped(@"a+b=c d")); // expect: a%2Bb%3Dc%20d
        NSMutableCharacterSet *allowed = [NSCharacterSet.URLQueryAllowedCharacterSet mutableCopy];
        [allowed removeCharactersInString:@"+&"];
        NSLog(@"%@", [@"1+1 & é" stringByAddingPercentEncodingWithAllowedCharacters:allowed]); // expect: 1%2B1%20%26%20%C3%A9
        NSURL *file = [[NSURL fileURLWithPath:@"/tmp/My Files" isDirectory:YES] URLByAppendingPathComponent:@"a.txt"];
        NSLog(@"%@ %s", file, file.URLByDeletingPathExtension.fileSystemRepresentation); // expect: file:///tmp/My%20Files/a.txt /tmp/My Files/a
        NSPredicate *email = [NSPredicate predicateWithFormat:@"SELF MATCHES %@", @"[A-Z0-9a-z._%+-]+@[A-Za-z0-9.-]+\\.[A-Za-z]{2,4}"];
        NSLog(@"%d %d", [email evaluateWithObject:@"a@b.org"], [email evaluateWithObject:@"a@b"]); // expect: 1 0
        NSLog(@"%ld", [@"1.10.2" compare:@"1.9" options:NSNumericSearch]); // expect: 1
    }
    return 0;
}

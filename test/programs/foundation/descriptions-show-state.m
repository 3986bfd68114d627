// Queues, matches, URL components and invocations describe more than their address.
#import <Foundation/Foundation.h>
static void show(NSString *text) {
    NSLog(@"%@", [text stringByReplacingOccurrencesOfString:@"0x\\w{12}" withString:@"@" options:NSRegularExpressionSearch range:NSMakeRange(0, text.length)]);
}
int main(void) {
    show([NSOperationQueue new].description); // expect: <NSOperationQueue: @>{name = 'NSOperationQueue @'}
    NSRegularExpression *digits = [NSRegularExpression regularExpressionWithPattern:@"[0-9]+" options:0 error:NULL];
    show([digits firstMatchInString:@"a12" options:0 range:NSMakeRange(0, 3)].description);
    // expect: <NSSimpleRegularExpressionCheckingResult: @>{1, 2}{<NSRegularExpression: @> [0-9]+ 0x0}
    show([NSURLComponents componentsWithString:@"ftp://h:8/p"].description);
    // expect: <NSURLComponents @> {scheme = ftp, user = (null), password = (null), host = h, port = 8, path = /p, query = (null), fragment = (null)}
    NSInvocation *call = [NSInvocation invocationWithMethodSignature:[NSMethodSignature signatureWithObjCTypes:"v@:i"]];
    call.selector = sel_registerName("turn:");
    show([call.debugDescription stringByReplacingOccurrencesOfString:@"\n" withString:@"|"]);
    // expect: <NSInvocation: @>|return value: {v} void|target: {@} 0x0|selector: {:} turn:|argument 2: {i} 0|
}

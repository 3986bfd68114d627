// A stack's lines have a Mac's columns, so a program can cut out its caller.
#import <Foundation/Foundation.h>
static void callee(void) {
    NSString *line = NSThread.callStackSymbols[1];
    NSLog(@"%@|%@", [line substringWithRange:NSMakeRange(4, 10)], [line substringFromIndex:59]); // expect: call-stack|main + 8
}
int main(void) {
    callee();
}

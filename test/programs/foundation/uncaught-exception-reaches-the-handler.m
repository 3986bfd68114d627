#import <Foundation/Foundation.h>

static void report(NSException *exception) {
    NSLog(@"handling %@", exception.name); // expect: handling Broken
}

int main(void) {
    NSSetUncaughtExceptionHandler(report);
    [NSException raise:@"Broken" format:@"beyond repair"]; // expect error: Broken beyond repair
    return 0;
}

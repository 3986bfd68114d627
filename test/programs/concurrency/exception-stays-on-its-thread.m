// A waiting thread cannot catch what another thread throws.
#import <Foundation/Foundation.h>

int main(void) {
    NSOperationQueue *queue = [NSOperationQueue new];
    [queue addOperationWithBlock:^{ [NSException raise:@"Boom" format:@"in the background"]; }];
    @try {
        [queue waitUntilAllOperationsAreFinished]; // expect error: Boom in the background
    } @catch (NSException *error) {
        NSLog(@"caught");
    }
}

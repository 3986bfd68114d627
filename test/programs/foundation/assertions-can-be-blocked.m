#define NS_BLOCK_ASSERTIONS
#import <Foundation/Foundation.h>

int main(void) {
    int evaluations = 0;
    NSCAssert(++evaluations < 0, @"never checked");
    NSCParameterAssert(++evaluations < 0);
    NSLog(@"%d", evaluations); // expect: 0
    return 0;
}

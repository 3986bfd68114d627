// A domain's provider supplies what an error's user info lacks.
#import <Foundation/Foundation.h>
#import <objc/runtime.h>
int main(void) {
    [NSError setUserInfoValueProviderForDomain:@"Oven" provider:^id(NSError *error, NSErrorUserInfoKey key) {
        return [key isEqual:NSLocalizedDescriptionKey] ? [NSString stringWithFormat:@"%ld degrees", error.code] : nil;
    }];
    NSLog(@"%@", [NSError errorWithDomain:@"Oven" code:300 userInfo:nil].localizedDescription); // expect: 300 degrees
}

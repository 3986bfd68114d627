#import <Foundation/Foundation.h>

static NSString *Reversed(NSString *text) {
    NSMutableString *reversed = [NSMutableString string];
    [text enumerateSubstringsInRange:NSMakeRange(0, text.length)
                             options:NSStringEnumerationReverse | NSStringEnumerationByComposedCharacterSequences
                          usingBlock:^(NSString *piece, NSRange range, NSRange enclosing, BOOL *stop) { [reversed appendString:piece]; }];
    return reversed;
}

static NSString *Slug(NSString *title) {
    NSString *plain = [title stringByApplyingTransform:NSStringTransformStripCombiningMarks reverse:NO].lowercaseString;
    NSArray *words = [plain componentsSeparatedByCharactersInSet:NSCharacterSet.alphanumericCharacterSet.invertedSet];
    return [[words filteredArrayUsingPredicate:[NSPredicate predicateWithFormat:@"length > 0"]] componentsJoinedByString:@"-"];
}

int main(void) {
    @autoreleasepool {
        NSString *text = @"The cat isn't here. The dog is! Is the cat out?";
        NSCountedSet *words = [NSCountedSet set];
        [text enumerateSubstringsInRange:(NSRange){0, text.length} options:NSStringEnumerationByWords | NSStringEnumerationLocalized
                              usingBlock:^(NSString *word, NSRange a, NSRange b, BOOL *stop) { [words addObject:word.localizedLowercaseString]; }];
        NSArray *ranked = [words.allObjects sortedArrayWithOptions:NSSortStable usingComparator:^(id a, id b) {
            return [@([words countForObject:b]) compare:@([words countForObject:a])] ?: [a localizedStandardCompare:b];
        }];
        for (NSString *word in [ranked subarrayWithRange:NSMakeRange(0, 3)])
            printf("%s%*lu\n", [word stringByPaddingToLength:6 withString:@"." startingAtIndex:0].UTF8String, 2, [words countForObject:word]);
        // expect: the... 3
        // expect: cat... 2
        // expect: is.... 2
        NSLog(@"%@", Reversed(@"a👍🏽é")); // expect: é👍🏽a
        NSLog(@"%@", Slug(@"Crème Brûlée: A How-To")); // expect: creme-brulee-a-how-to
        NSLog(@"%@", [@"userIdValue" stringByReplacingOccurrencesOfString:@"([a-z])([A-Z])" withString:@"$1_$2"
                                                                  options:NSRegularExpressionSearch range:NSMakeRange(0, 11)]);
        // expect: user_Id_Value
        NSData *ascii = [@"é" dataUsingEncoding:NSNonLossyASCIIStringEncoding];
        NSLog(@"%@", [[NSString alloc] initWithData:ascii encoding:NSASCIIStringEncoding]); // expect: \351
        NSLog(@"%@", NSLocalizedString(@"Done", @"button")); // expect: Done
    }
}

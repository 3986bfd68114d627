#import <Foundation/Foundation.h>

static NSArray *Fields(NSString *line) {
    NSMutableArray *fields = [NSMutableArray array];
    NSScanner *scanner = [NSScanner scannerWithString:line];
    scanner.charactersToBeSkipped = nil;
    while (![scanner isAtEnd]) {
        NSString *field = @"";
        if ([scanner scanString:@"\"" intoString:NULL]) {
            [scanner scanUpToString:@"\"" intoString:&field];
            scanner.scanLocation++;
        } else {
            [scanner scanUpToString:@"," intoString:&field];
        }
        [scanner scanString:@"," intoString:NULL];
        [fields addObject:field];
    }
    return fields;
}

int main(void) {
    @autoreleasepool {
        NSInputStream *input = [NSInputStream inputStreamWithData:[@"tea,\"1,5\",2.10\r\nmilk,,0.95\n" dataUsingEncoding:NSUTF8StringEncoding]];
        NSOutputStream *output = [NSOutputStream outputStreamToMemory];
        [input open];
        [output open];
        uint8_t buffer[8];
        NSInteger length;
        while ([input hasBytesAvailable] && (length = [input read:buffer maxLength:sizeof(buffer)]) > 0) [output write:buffer maxLength:length];
        NSString *csv = [[NSString alloc] initWithData:[output propertyForKey:NSStreamDataWrittenToMemoryStreamKey] encoding:NSUTF8StringEncoding];
        [input close];
        [output close];
        __block NSDecimalNumber *total = [NSDecimalNumber zero];
        [csv enumerateLinesUsingBlock:^(NSString *line, BOOL *stop) {
            NSLog(@"%@", [Fields(line) componentsJoinedByString:@"|"]);
            total = [total decimalNumberByAdding:[NSDecimalNumber decimalNumberWithString:Fields(line).lastObject]];
        }];
        // expect: tea|1,5|2.10
        // expect: milk||0.95
        NSLog(@"%@", total); // expect: 3.05
        NSExpression *formula = [NSExpression expressionWithFormat:@"4 + 5 * 2"];
        NSLog(@"%@", [formula expressionValueWithObject:nil context:nil]); // expect: 14
    }
}

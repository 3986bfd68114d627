// Removing from the front and reading while appending take short cuts, which every other method must see through.
int main(void) {
    NSMutableArray *queue = [@[@0, @1, @2, @3, @4, @5, @6] mutableCopy];
    [queue removeObjectAtIndex:0];
    [queue removeObjectAtIndex:0];
    [queue addObject:@7];
    NSLog(@"%@ %@ %@ %lu", queue.firstObject, queue[1], queue.lastObject, queue.count); // expect: 2 3 7 6
    [queue removeLastObject];
    [queue removeObjectAtIndex:0];
    queue[1] = @40;
    [queue removeObjectAtIndex:0];
    [queue insertObject:@9 atIndex:0];
    NSLog(@"%@", [queue componentsJoinedByString:@" "]); // expect: 9 40 5 6
    while (queue.count > 0) [queue removeObjectAtIndex:0];
    NSLog(@"%@ %d", queue.firstObject, [queue isEqual:@[]]); // expect: (null) 1

    NSMutableString *text = [NSMutableString stringWithString:@"0"];
    BOOL agrees = YES;
    for (int i = 1; i < 5000; i++) {
        [text appendFormat:@"%d", i % 10];
        agrees &= [text characterAtIndex:i] == '0' + i % 10 && [text characterAtIndex:i / 2] == '0' + i / 2 % 10;
    }
    [text deleteCharactersInRange:NSMakeRange(2, 4996)];
    NSLog(@"%d %@", agrees, text); // expect: 1 0189
}

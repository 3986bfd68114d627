static id RoundTrip(id object) {
    return [NSKeyedUnarchiver unarchiveObjectWithData:[NSKeyedArchiver archivedDataWithRootObject:object]];
}

int main(void) {
    int seven = 7;
    NSArray *values = @[@"$null", @"é", @YES, @1.5, @(UINT64_MAX), [NSNull null], [NSDate date], [NSUUID UUID], [@"x" dataUsingEncoding:NSUTF8StringEncoding],
        [NSSet setWithObject:@1], [NSOrderedSet orderedSetWithArray:@[@2, @1]], @{@1: @[]}, [NSValue valueWithRange:NSMakeRange(1, 2)], [NSValue valueWithRect:NSMakeRect(1, 2, 3, 4.5)],
        [NSValue valueWithBytes:&seven objCType:@encode(int)], [NSURL URLWithString:@"file:///a"], [NSIndexSet indexSetWithIndex:4], [NSIndexPath indexPathWithIndex:3],
        [NSError errorWithDomain:@"D" code:2 userInfo:@{@"k": @"v"}], [NSDecimalNumber decimalNumberWithString:@"0.1"], [NSTimeZone timeZoneWithName:@"Asia/Tokyo"], [NSLocale currentLocale]];
    for (id value in values) if (![RoundTrip(value) isEqual:value]) NSLog(@"changed: %@", value);
    NSLog(@"%d", [RoundTrip(values) isEqual:values]); // expect: 1

    NSMutableArray *loop = [NSMutableArray arrayWithObject:[@"a" mutableCopy]];
    [loop addObject:loop];
    NSMutableArray *copy = RoundTrip(loop);
    [copy[0] appendString:@"b"];
    NSLog(@"%@ %d", copy[0], copy[1] == copy); // expect: ab 1

    NSDictionary *plist = [NSPropertyListSerialization propertyListWithData:[NSKeyedArchiver archivedDataWithRootObject:@[@"a"]] options:0 format:NULL error:NULL];
    NSLog(@"%@ %@ %@", plist[@"$archiver"], plist[@"$objects"][2], plist[@"$objects"][3][@"$classname"]); // expect: NSKeyedArchiver a NSArray
}

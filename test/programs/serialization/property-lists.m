static id Read(NSData *data) { return [NSPropertyListSerialization propertyListWithData:data options:0 format:NULL error:NULL]; }
static NSData *Write(id plist, NSPropertyListFormat format) { return [NSPropertyListSerialization dataWithPropertyList:plist format:format options:0 error:NULL]; }

int main(void) {
    NSDictionary *plist = @{@"text": @" <é & 😀> ", @"numbers": @[@-1, @300, @(UINT64_MAX), @0.1, @NO], @"empty": @{}, @"": @"",
        @"data": [NSMutableData dataWithLength:100], @"date": [NSDate dateWithTimeIntervalSince1970:5]};
    NSData *binary = Write(plist, NSPropertyListBinaryFormat_v1_0);
    NSLog(@"%d %d", [Read(binary) isEqual:plist], [Read(Write(plist, NSPropertyListXMLFormat_v1_0)) isEqual:plist]); // expect: 1 1
    NSLog(@"%@ %@", Read([binary subdataWithRange:NSMakeRange(0, 60)]), Write(@[[NSNull null]], NSPropertyListXMLFormat_v1_0)); // expect: (null) (null)
    NSLog(@"%@", [@"{ a = (1, \"x y\"); /* note */ }" propertyList][@"a"][1]); // expect: x y
    [plist writeToFile:@"saved.plist" atomically:YES];
    NSMutableDictionary *loaded = [NSMutableDictionary dictionaryWithContentsOfFile:@"saved.plist"];
    loaded[@"more"] = @1;
    NSLog(@"%lu %@", loaded.count, [NSArray arrayWithContentsOfFile:@"saved.plist"]); // expect: 7 (null)
}

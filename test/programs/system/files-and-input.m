// stdin: hello
int main(void) {
    NSFileManager *files = [NSFileManager defaultManager];
    NSData *line = [[NSFileHandle fileHandleWithStandardInput] availableData];
    [files createDirectoryAtPath:@"tree/skipped" withIntermediateDirectories:YES attributes:nil error:NULL];
    [files changeCurrentDirectoryPath:@"tree"];
    [files createFileAtPath:@"skipped/a.txt" contents:line attributes:@{NSFilePosixPermissions: @0600}];
    NSDictionary *attributes = [files fileAttributesAtPath:@"skipped/a.txt" traverseLink:NO];
    NSLog(@"%llu %lo %@", attributes.fileSize, attributes.filePosixPermissions, attributes.fileType); // expect: 6 600 NSFileTypeRegular
    NSDirectoryEnumerator *walk = [files enumeratorAtPath:@"."];
    NSLog(@"%@", walk.nextObject); // expect: skipped
    [walk skipDescendants];
    NSLog(@"%@", walk.nextObject); // expect: (null)
    NSError *error;
    [files removeItemAtPath:@"absent" error:&error];
    NSLog(@"%ld %@", error.code, NSLocalizedString(@"key", nil)); // expect: 4 key
    NSLog(@"%@", [NSBundle.mainBundle pathForResource:@"a" ofType:@"txt" inDirectory:@"skipped"].lastPathComponent); // expect: a.txt
    [NSUserDefaults.standardUserDefaults setObject:[NSNull null] forKey:@"k"]; // expect error: NSInvalidArgumentException non-property list object
}

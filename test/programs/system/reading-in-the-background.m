// A read in the background ends with a notification in the run loop.
#import <Foundation/Foundation.h>
#import <objc/runtime.h>
int main(void) {
    [NSNotificationCenter.defaultCenter addObserverForName:NSFileHandleReadCompletionNotification object:nil queue:nil usingBlock:^(NSNotification *note) {
        NSLog(@"%lu", [note.userInfo[NSFileHandleNotificationDataItem] length]);
    }];
    [NSFileHandle.fileHandleWithStandardInput readInBackgroundAndNotify]; // stdin: four
    puts("waiting"); // expect: waiting
    [NSRunLoop.currentRunLoop runUntilDate:[NSDate dateWithTimeIntervalSinceNow:1]]; // expect: 5
}

// A block that is passed for a type parameter is copied, so it outlives its function.
typedef int (^Answer)(void);

static void fill(NSMutableArray<Answer> *list, NSMutableDictionary<NSString *, Answer> *table, int value) {
    [list addObject:^{ return value; }];
    table[@"next"] = ^{ return value + 1; };
}

int main(void) {
    NSMutableArray<Answer> *list = [NSMutableArray new];
    NSMutableDictionary<NSString *, Answer> *table = [NSMutableDictionary new];
    fill(list, table, 6);
    printf("%d %d\n", list[0](), table[@"next"]()); // expect: 6 7
}

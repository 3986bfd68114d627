// Short recursive functions are written twice, and outermost loops run in stretches. Neither may show.
static long walk(int depth) {
  static long visits;
  long (^count)(void) = ^{ return ++visits; };
  return depth == 0 ? count() : walk(depth - 1) + walk(depth - 1);
}

int main(void) {
  printf("%ld\n", walk(3)); // expect: 36

  long large = 9007199254740000;
  unsigned wrapping = 4294967000u;
  float rounded = 16777000;
  CGPoint point = {0, -0.0};
  int round = 0;
  goto inside;
  for (; round < 5000; round++) {
    if (round % 2) continue;
  inside:
    large++, wrapping++, rounded++, point.x += 0.5, point.y *= 2;
    if (round == 4000) break;
  }
  printf("%ld %u %.0f %g %g\n", large, wrapping, rounded, point.x, point.y);
  // expect: 9007199254742001 1705 16777216 1000.5 -0
  return 0;
}

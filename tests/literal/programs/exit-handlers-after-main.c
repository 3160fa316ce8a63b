// expect: returns 3
#include <stdio.h>
#include <stdlib.h>

static int count;

static void report(void) { printf("report %d\n", count++); }

int main(void) {
  atexit(report);
  count = 3;
  return count;
}

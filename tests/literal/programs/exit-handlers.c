// expect: exits 3
#include <stdio.h>
#include <stdlib.h>

static int count = 3;

static void report(void) { printf("report %d\n", count++); }

static void again(void) {
  printf("again %d\n", count++);
  atexit(report);
}

int main(void) {
  atexit(report);
  atexit(again);
  exit(count);
}

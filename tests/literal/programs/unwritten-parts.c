// expect: returns 0
// Copies carry padding and unwritten bit-fields along.
#include <stdio.h>

struct padded {
  char tag;
  int value;
  short rest[];
};

union flags {
  struct {
    unsigned low : 3, high : 4;
  } bits;
  int whole;
};

static void swap(void *a, void *b, size_t size) {
  for (unsigned char *p = a, *q = b; size--;) {
    char byte = *p;
    *p++ = *q;
    *q++ = byte;
  }
}

int main(void) {
  struct padded a = {1, -2}, b = {3, -4};
  swap(&a, &b, sizeof a);
  union flags first, second;
  first.bits.low = 5;
  second = first;
  printf("%d %d %d\n", a.value, b.value, second.bits.low);
  printf("%zu\n", (size_t)&((struct padded *)0)->rest[2]);
  return 0;
}

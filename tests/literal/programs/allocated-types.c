// expect: returns 0
// Allocated memory that gets its type in a roundabout way.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

struct base {
  int kind;
};

struct derived {
  struct base base;
  double weight;
};

struct packet {
  int kind;
  struct {
    int length;
    long items[];
  } body;
};

static struct base *make(size_t size) {
  struct base *made = calloc(1, size);
  made->kind = 1;
  return made;
}

static void derived(void) {
  struct derived *d = (struct derived *)make(sizeof *d);
  d->weight = 2.5;
  printf("%d %g\n", d->base.kind, d->weight);
}

static void aligned(void) {
  long *p = (long *)(((uintptr_t)malloc(99) + 31) & -32);
  *p = 7;
  printf("%ld\n", *(long *)__builtin_assume_aligned(p, 32));
  printf("%zu\n", __builtin_object_size(p, 2));
}

static void nested(int n) {
  struct packet *p = malloc(sizeof *p + n * sizeof(long));
  p->body.items[1] = 4;
  printf("%ld\n", p->body.items[1]);
}

static void on_stack(int n) {
  char before[n];
  _Alignas(64) char line[n];
  printf("%d\n", (int)((uintptr_t)line % 64));
}

int main(void) {
  derived();
  aligned();
  nested(2);
  on_stack(3);
  return 0;
}

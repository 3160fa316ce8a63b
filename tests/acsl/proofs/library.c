#include <ctype.h>
#include <stdlib.h>
#include <string.h>

//@ requires x > -100; ensures \result >= 0;
int magnitude(int x) { return abs(x); }

//@ ensures \result == 7;
int filled(void) {
  unsigned char from[4], to[4];
  memset(from, 7, 4);
  memcpy(to, from, 4);
  return to[3];
}

//@ requires \valid(p + (0 .. 3));
void wrong_overlap(char *p) { memcpy(p, p + 1, 2); }

//@ requires \valid_read(s + (0 .. 9)) && s[9] == 0; ensures \result <= 9;
size_t bounded(const char *s) { return strlen(s); }

//@ requires \valid_read(s + (0 .. 9));
size_t wrong_unterminated(const char *s) { return strlen(s); }

//@ ensures \result <= 9;
int digit(unsigned char c) { return c < 128 && isdigit(c) ? c - '0' : 0; }

//@ allocates \result; ensures \result != \null ==> \valid(\result) && *\result == 1;
char *one(void) {
  char *p = malloc(1);
  if (p) *p = 1;
  return p;
}

//@ requires \freeable(p); frees p;
void release(char *p) { free(p); }

//@ requires \freeable(p); frees p;
void wrong_twice(char *p) { free(p); free(p); }

//@ requires \freeable(p); frees \nothing;
void wrong_frees(char *p) { free(p); }

//@ requires \valid(p);
void wrong_not_allocated(char *p) { free(p); }

//@ allocates \nothing;
void wrong_leak(void) { malloc(1); }

//@ requires \valid(p); allocates \nothing; frees \nothing;
void tidy(int *p) { *p = 1; }

//@ requires \valid(kept) && \freeable(p) && \base_addr(kept) != \base_addr(p); frees p;
int survivor(int *kept, char *p) {
  free(p);
  return *kept;
}

//@ requires \valid(kept) && \freeable(p); frees p;
int wrong_dangling(int *kept, char *p) {
  free(p);
  return *kept;
}

void wrong_loop_leak(void) {
  //@ loop allocates \nothing; loop variant 2 - i;
  for (int i = 0; i < 2; i++) malloc(1);
}

struct node { struct node *next; int value; };

/*@ assigns \nothing;
    allocates \result;
    ensures \result != \null ==> \valid(\result) && \result->next == next; */
struct node *prepend(struct node *next) {
  struct node *made = malloc(sizeof *made);
  if (made) made->next = next;
  return made;
}

//@ requires 2 <= n <= 100;
void scratch(unsigned n) {
  int *p = malloc(n * sizeof(int));
  if (p) p[n - 1] = 1;
  free(p);
}

void wrong_too_small(void) {
  long *p = malloc(sizeof(int));
  if (p) *p = 1;
}

//@ requires 0 <= i < n && \valid(a + (0 .. n - 1));
int across(int *a, int i, int n) {
  malloc(1);
  return a[i];
}

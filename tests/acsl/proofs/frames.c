struct flags { unsigned low : 3, high : 5; };
struct { int level, log[4]; } device;
int table[8];

//@ requires 0 <= i < 4; assigns device.log[i];
void note(int i) { device.log[i] = 1; }

//@ requires 0 <= i < 3; assigns device.log[i];
void wrong_note(int i) { device.log[i + 1] = 1; }

//@ assigns device.log[0]; ensures device.log[1] == \old(device.log[1]);
void first(void) { note(0); }

//@ requires \valid(f); assigns f->low;
void lower(struct flags *f) { f->low = 1; }

//@ requires \valid(f); assigns f->low;
void wrong_lower(struct flags *f) { f->high = 1; }

//@ assigns table[..]; ensures \forall integer k; 0 <= k < 8 ==> table[k] == k;
void fill(void) {
  /*@ loop invariant 0 <= i <= 8 && \forall integer k; 0 <= k < i ==> table[k] == k;
      loop assigns i, table[0 .. 7];
      loop variant 8 - i; */
  for (int i = 0; i < 8; i++) table[i] = i;
}

//@ requires \valid(i) && \valid(a + (0 .. 1)) && \separated(i, a + (0 .. 1));
//@ ensures \let k = *i; \result == \old(a[k]);
int chosen(int *a, int *i) { *i = 1; return a[1]; }

void wrong_unwritten(void) {
  int x;
  //@ assert x == 0;
}

//@ requires n >= 0; ensures \result == n;
int countdown(int n) {
  int rounds = 0;
  /*@ loop invariant n >= 0 && rounds + n == \at(n, Pre);
      loop assigns n, rounds;
      loop variant n; */
  while (n--) rounds++;
  return rounds;
}

//@ ensures \result == 3;
int thrice(void) {
  int i = 0;
  /*@ loop invariant 0 <= i < 3; loop assigns i; loop variant 3 - i; */
  do i++;
  while (i < 3);
  return i;
}

//@ requires x < 100; ensures \result == x + 1;
int marked(int x) {
  //@ ghost start:;
  x++;
  //@ assert x == \at(x, start) + 1;
  return x;
}

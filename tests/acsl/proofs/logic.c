struct pair { int a, b; };

/*@ inductive even(integer n) {
      case zero: even(0);
      case more: \forall integer n; even(n) ==> even(n + 2);
    }
    lemma four: even(0) ==> even(2) ==> even(4);
    lemma appended: \forall \list<integer> l; \length(l ^ [| 1 |]) == \length(l) + 1;
    lemma same_list: ([| 1 |] ^ [| 2 |]) == [| 1, 2 |];

    axiomatic Weight {
      logic integer weight{L}(int *a) reads a[0 .. 1];
    }
    logic set<int *> ends(int *a, integer n) = { a, a + n - 1 };
*/

/*@ requires 0 <= n <= 100 && \valid_read(a + (0 .. n - 1));
    ensures \result == \sum(0, n - 1, \lambda integer k; a[k]); */
int total(const unsigned char *a, int n) {
  int sum = 0;
  /*@ loop invariant 0 <= i <= n && 0 <= sum <= 255 * i;
      loop invariant sum == \sum(0, i - 1, \lambda integer j; a[j]);
      loop assigns i, sum;
      loop variant n - i; */
  for (int i = 0; i < n; i++) sum += a[i];
  return sum;
}

//@ requires \valid(a + (0 .. 2)); ensures weight(a) == \old(weight(a));
void beyond(int *a) { a[2] = 0; }

//@ requires \valid(a + (0 .. 2)); ensures weight(a) == \old(weight(a));
void wrong_within(int *a) { a[1] = 0; }

//@ ensures \result == { p \with .a = 0 };
struct pair cleared(struct pair p) { p.a = 0; return p; }

//@ requires n > 0 && \valid(a + (0 .. n - 1)); assigns *ends(a, n);
void corners(int *a, int n) { a[0] = a[n - 1] = 0; }

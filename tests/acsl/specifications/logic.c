struct node { struct node *next; int value; };

/*@ inductive reaches{L}(struct node *from, struct node *to) {
      case itself{L}: \forall struct node *n; reaches(n, n);
      case step{L}: \forall struct node *a, *b; \valid(a) ==> reaches(a->next, b) ==> reaches(a, b);
    }

    axiomatic Bags {
      type bag;
      logic bag none;
      logic short weight{L}(int *a, integer n) reads a[0 .. n - 1];
      predicate has(bag b, boolean twice);
      axiom empty: \forall boolean twice; !has(none, twice);
    }

    logic integer count(int *a, integer n) = \numof(0, n - 1, \lambda integer k; a[k] > 0);
    logic integer count(int *a) = \numof(0, 9, \lambda integer j; a[j] > 0);
    lemma same{K,L}: \forall struct node n, *p; n == \at(*p, K) ==> reaches{L}(p, n.next);
*/

//@ predicate moved{K,L}(int *p, int *q) reads \at(*p, K), \at(*q, L);

struct buffer { int *data; unsigned size; };
struct { int level, log[4]; } device;
int other;

//@ predicate holds(struct buffer *b) = \valid(b) && \valid_read(b->data + (0 .. b->size - 1));

/*@ requires holds(b);
    requires out == \null || \valid(out);
    terminates b->size < 100;
    exits \false;
    assigns *out, device.log[1 .. 2];
    behavior empty:
      assumes b->size == 0;
      assigns \nothing;
      ensures \result == -1;
    behavior full:
      assumes b->size > 0;
      requires \separated(out, b->data + (0 .. b->size - 1));
      ensures *out == \old(b->data[\result]) && *out == \old(b->data)[0];
    complete behaviors;
    disjoint behaviors empty, full;
*/
int first(struct buffer *b, int *out) { return b->size ? (out && (*out = b->data[0]), 0) : -1; }

//@ requires \valid(to + (1 .. n)) && \valid_read(from);
//@ assigns to[1 .. n];
//@ ensures \initialized(to + (1 .. n));
void spread(short *to, const short *from, int n);

/*@ requires \valid(p) && (set ==> \initialized(p));
    decreases n;
    assigns p[0 ..];
*/
void maybe(int *p, int set, int n) { spread(0, 0, n); }

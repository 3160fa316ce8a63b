struct point { int x; const int y; unsigned flag : 1; };
struct hidden;
void nothing(void);
int add(int, int);

int operands(struct point p, struct point *q, struct hidden *h, double d, const int c) {
    int a[2], b[2];
    register int r;
    p + 1;
    d % 2;
    q.x;
    p->x;
    p.z;
    h->x;
    h + 1;
    *d;
    d[0];
    a[d];
    a = b;
    c = 1;
    *q = p;
    1 = 2;
    &p.flag;
    &r;
    d();
    add(1);
    add(1, p);
    r = nothing();
    (int)p;
    c ? p : 1;
    while (p) {}
    switch (d) {}
    switch (c) { case 1: case 0 ... 2: default: default: ; }
    switch (c) { case c: ; }
    case 3:
    return _Generic(d, int: 1);
}

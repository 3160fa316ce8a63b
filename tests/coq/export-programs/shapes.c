/* Constructs whose typed definitions have a form of their own. */
#include <stdlib.h>

enum colour { RED, GREEN = -3 };
#define SCALE 1000000007ul

struct flags { unsigned ready : 1; signed level : 5; unsigned char bytes[3]; };
union word { unsigned whole; unsigned char part[4]; };
struct wide { int a, b, c, d, e, f, g, h, i, j, k, l; };

struct flags current;
int grid[2][3];
volatile int port;

int ready(void) { return current.ready; }
int cell(int i) { return ready() ? grid[1][i] : GREEN; }
void raise_level(struct flags *f) { f->level = f->bytes[1] + RED; current = *f; }

unsigned low_byte(union word w) { return w.part[0]; }
double mean(double a, float b) { return (a + b) / 2; }
int poll(void) { while (!port) {} return port; }
const char *greeting(void) { return "hello *) \"world\""; }

int *make(int n)
{
    int *p = malloc(sizeof *p);
    if (!p)
        exit(1);
    *p = n;
    return p;
}

int find(int (*rows)[4], int n, int key)
{
    for (int i = 0; i < n; i++)
        for (int j = 0; j < 4; j++) {
            if (rows[i][j] < 0)
                break;
            if (rows[i][j] == 0)
                goto done;
            if (rows[i][j] == key)
                return i;
        }
done:
    return -1;
}

int apply(int choice) { int (*f)(void) = choice ? ready : poll; return f(); }

/* Putting each value in place of its name would give a term of 2^64 nodes. */
#define TWICE(x) x x
unsigned long mix(unsigned long h)
{
    TWICE(TWICE(TWICE(TWICE(TWICE(TWICE(h = (h ^ h >> 7) * SCALE;))))))
    return h;
}

/* Unfolding each update would copy the record for every field. */
struct wide fill(struct wide w, int n)
{
    w.a = n; w.b = n; w.c = n; w.d = n; w.e = n; w.f = n; w.g = n; w.h = n; w.i = n; w.j = n;
    return w;
}

/* What follows these is dropped, so they stand where a result is wanted. */
_Noreturn void halt(void);
int never(int n) { if (n) return 1; halt(); }
int spin(int n, long m) { for (;;) { n += port; m ^= n; port = m; } }

/* More nested steps than Coq can quickly infer types for. */
int long_way(int *p)
{
    while (*p) {
        TWICE(TWICE(TWICE(TWICE(TWICE(if (poll() == *p) break; port = 1;)))))
        if (ready())
            return 2;
    }
    return poll();
}

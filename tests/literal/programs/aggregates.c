// expect: returns 0
#include <stdio.h>
#include <stdlib.h>

union number { unsigned whole; unsigned char byte[4]; struct { unsigned low : 4, high : 9; }; };
struct tagged { char tag; union number value; };
struct __attribute__((packed)) tight { char c; int i; union number u; short rest[]; };
struct list { int count; long item[]; };
struct pair { int a, b; };

static struct list fixed = { 2, { 10, 20 } };
static int sparse[1000] = { [998] = 5 };
static const char *names[] = { "one", "two" + 1 };
static volatile struct pair port = { 1, 2 };

static struct tagged make(unsigned x) { return (struct tagged){ 't', { x } }; }
static struct pair half(int a) { struct pair p; p.a = a; return p; }
static void copy(void *to, const void *from, int n)
{
    for (char *t = to; n--; from = (const char *)from + 1)
        *t++ = *(const char *)from;
}

int main(void)
{
    printf("%u %d\n", make(0x1234).value.high, make(0x1234).value.byte[1]);

    struct tight *t = malloc(sizeof *t + 4);
    t->i = 5;
    t->u.whole = 6;
    t->rest[1] = 7;
    printf("%d\n", t->i + t->u.whole + t->rest[1]);

    struct list *l = malloc(sizeof *l + sizeof(long));
    l->item[0] = fixed.item[1];
    printf("%ld %d %s\n", l->item[0], sparse[998] + sparse[3], names[1]);

    struct pair p = half(3), q;
    copy(&q, &p, sizeof p);
    p = q;
    port.b += p.a;
    struct pair seen = port;
    _Alignas(64) char aligned[3];
    printf("%d %d %d\n", seen.b, port.a++, (int)((unsigned long)aligned % 64));

    unsigned __int128 wide = (unsigned __int128)1 << 100;
    printf("%lu\n", (unsigned long)(wide / 3 >> 64));
    free(t);
    free(l);
}

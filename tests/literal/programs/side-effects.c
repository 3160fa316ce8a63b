// expect: exits 9
#include <stdio.h>
#include <stdlib.h>

static int count;
static int next(void) { return ++count; }
static int digits(int a, int b) { return 10 * a + b; }
static void leave(int code) { exit(code); }

int main(void)
{
    int a[4] = { 0 }, i = 0, *p = a, x, y;
    a[i++] = next();
    *++p = 5;
    x = y = *p += 2;
    i = (i++, i + 1);
    printf("%d %d %d %d %d\n", a[0], a[1], x, y, i);
    printf("%d\n", next() - 2 * next());
    x = digits(count, 1);
    y = x > 100 && next() ? next() : x ?: next();
    printf("%d %d %d\n", x, y, count);

    struct { unsigned bits : 3; _Bool flag; } s = { 7, 1 };
    x = s.bits++;
    y = s.bits = 13;
    s.flag += 2;
    printf("%d %d %d\n", x, y, s.flag);

    while (({ int n = next(), *q = &n; if (n > 20) goto out; *q; }) < 50)
        x++;
out:
    y = __builtin_mul_overflow(x, (1 << 30) + 1, &x);
    printf("%d %d %d\n", x, y, __builtin_ffs(8));
    void (*finish)(int) = count ? leave : exit;
    finish(9);
}

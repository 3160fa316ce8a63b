// Corners of the grammar and the typing rules. The assertions hold for gcc and for Cairn.
#include <stdarg.h>
#include <stddef.h>

#define SAME(e, t) _Static_assert(__builtin_types_compatible_p(typeof(e), t), #e)

typedef int T;
typedef int T;
int (*table[2])(int (*)(char), T (T)), *(*(*deep)(void))[3];
SAME(table[0], int (*)(int (*)(char), int (*)(int)));
SAME(*(*deep)(), int *[3]);
long unsigned const static int long shuffled = 1;
SAME(shuffled + 0, unsigned long long);
extern int completed[];
int completed[4], tentative, tentative;
_Static_assert(sizeof completed == 16);
int __attribute__((unused)) *__attribute__((unused)) const (__attribute__((unused)) marked) = 0;
extern int renamed(int) __asm__("other") __attribute__((__nothrow__, __nonnull__(), const));
[[gnu::noinline, maybe_unused]] static int recent([[maybe_unused]] int x) { return x; }
struct list { struct list *next; int : 3, T : 2; _Static_assert(1, "inside"); ; };
void *addresses[] = { &completed[1], completed + 2, "text" + 1, recent, &(int){ 1 }, addresses };
__asm__("nop");

const int *constant;
volatile void *anything;
SAME(1 ? constant : anything, const volatile void *);
SAME(1 ? constant : (void *)0, const int *);
SAME(1 ? (void *)(tentative * 0l) : (int *)8, void *);
SAME(constant - constant, ptrdiff_t);
SAME(1[constant], int);
SAME(&"ab", char (*)[3]);
SAME((char)1 << 1ll, int);
SAME(1u + 1ll, long long);
_Static_assert(_Generic(recent, int (*)(int): 1) && _Generic(*constant, const int: 0, int: 1), "");
_Static_assert(_Generic("a", default: 0, char *: 1), "");

old_style(a, b, c, d) char b; float c; register struct list *d; { return a + b + c + !d; }

int hides_typedef(T T) { T *= 2; { typedef char T; T x = sizeof(T); return x; } }

int label_named_as_type(void) { goto T; T: return (T)+1; }

int sum(int count, ...) {
    va_list list, copy;
    va_start(list, count);
    va_copy(copy, list);
    while (count--) tentative += va_arg(list, int) + *va_arg(copy, char *);
    va_end(list);
    return undeclared_function(1.5f, (char)2);
}

void unspecified(int n, int grid[*][*]);
size_t lengths(int n, int grid[static n][n + 1]) {
    typedef short row[n++];
    row rows[2], *last = &rows[1];
    for (int (*p)[n] = (int (*)[n])grid; p; p = 0) last -= sizeof *p > sizeof(char[n]);
    return sizeof rows + sizeof grid[0] + (last - rows);
}

struct pair { int item[2]; struct { char inner; }; };
struct pair make(void);
union either { int number; void *pointer; };

int extensions(int x, void *bytes, struct pair *(*get)(void)) {
    __label__ out;
    __auto_type y = x ?: make().item[1] + make().inner;
    register int in_register = ({ int t = y; again: if (t-- > 9) goto again; t; });
    _Bool flag = bytes;
    unsigned long long wide;
    flag++, flag |= 2, y *= 1.5, bytes += 1, --bytes;
    (**get)()->item[0] = ((union either)x).number;
    *get() = x ? make() : (struct pair){ .inner = 1 };
    x ? (void)0 : y++;
    switch ((char)x) {
    case 'a' ... 'z': __attribute__((fallthrough));
    default: do { case -1: y >>= 1; } while (0); [[fallthrough]];
    case 0: ;
    }
    __asm__ volatile("" : [result] "+r"(y), "=m"(x) : "r"(in_register), "m"(*get()) : "memory");
    asm("" ::: "cc");
    if (__builtin_mul_overflow(x, y, &wide)) __builtin_unreachable();
    else if (__builtin_isnan(x * 1.0)) goto out;
    __builtin_memcpy(bytes, __func__, __builtin_popcountl(wide));
out:
    return __extension__ x + __builtin_offsetof(struct pair, item[y]);
}

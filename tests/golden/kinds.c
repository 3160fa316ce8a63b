#define PAGE_SIZE 4096

struct point {
    int x, y;
};
unsigned ticks;

unsigned page_of(unsigned address) { return address & ~(PAGE_SIZE - 1); }
unsigned now(void) { return ticks; }
int same_page(unsigned a, unsigned b) { return page_of(a) == page_of(b) && now() > 0; }
int ratio(int a, int b) { return b != 0 && a > 0 ? a / b : 0; }
int next(int x) { return x + 1; }
void tick(void) { ticks++; }

struct point mirrored(struct point p)
{
    struct point result;
    result.x = p.y;
    result.y = p.x;
    return result;
}

unsigned factorial(unsigned n) { return n == 0 ? 1 : n * factorial(n - 1); }

static void halves(int whole, int *low, int *high)
{
    *low = whole & 0xffff;
    *high = whole >> 16;
}

int folded(int whole)
{
    int low, high;
    halves(whole, &low, &high);
    return low ^ high;
}

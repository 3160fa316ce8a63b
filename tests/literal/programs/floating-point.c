// expect: returns 7
#include <stdio.h>

static float third(float x) { return x / 3; }

int main(void)
{
    double zero = 0, nan = zero / zero, big = 18446744073709551615ul;
    long double wide = 1;
    int n = 10;
    n *= 0.75;
    wide /= 3;
    float f = 16777216;
    f++;
    printf("%.9g %.17g %.20Lg %g %g\n", third(1), big, wide, -zero, f);
    printf("%d %d %d %d %d\n", nan == nan, nan != nan, nan >= 0, !nan, (_Bool)0.1);
    printf("%d %u %d\n", (int)-2.9, (unsigned)(zero - 0.5), __builtin_signbit(-zero) != 0);
    return n;
}

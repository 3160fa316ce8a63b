// expect: returns 0
#include <stdio.h>

static int trace(int n, int m[n][n])
{
    int sum = 0;
    for (int (*row)[n] = m; row < m + n; row++)
        sum += (*row)[row - m];
    return sum;
}

static int scratch(int n)
{
    int *kept[3];
    for (int i = 0; i < 3; i++) {
        kept[i] = __builtin_alloca(n * sizeof(int));
        kept[i][n - 1] = i;
    }
    return kept[1][n - 1] + kept[2][n - 1];
}

int main(void)
{
    for (int n = 1;; n++) {
        int m[n][n];
        for (int i = 0; i < n * n; i++)
            m[i / n][i % n] = i;
        if (n == 2)
            continue;
        printf("%d %zu %d\n", trace(n, m), sizeof m, scratch(n));
        if (n == 4)
            break;
    }
    int k = 1;
again:;
    char text[k + 1];
    text[k] = 0;
    if (++k < 4)
        goto again;
    return text[3];
}

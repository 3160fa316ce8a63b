/* Timsort's stack of pending runs, as their lengths. Merging the elements is left out. */

/* Merges runs n and n + 1, and gives the new size. */
static int merge_at(int *len, int size, int n)
{
    len[n] += len[n + 1];
    if (n == size - 3)
        len[n + 1] = len[n + 2];
    return size - 1;
}

/* Merges until each run is longer than the next, and than the next two together. */
int collapse(int *len, int size)
{
    while (size > 1) {
        int n = size - 2;
        if ((n > 0 && len[n - 1] <= len[n] + len[n + 1]) ||
            (n > 1 && len[n - 2] <= len[n - 1] + len[n]))
            size = merge_at(len, size, len[n - 1] < len[n + 1] ? n - 1 : n);
        else if (len[n] <= len[n + 1])
            size = merge_at(len, size, n);
        else
            break;
    }
    return size;
}

/* The published bug: this looks at the top three runs only. */
int collapse_top_three(int *len, int size)
{
    while (size > 1) {
        int n = size - 2;
        if (n > 0 && len[n - 1] <= len[n] + len[n + 1])
            size = merge_at(len, size, len[n - 1] < len[n + 1] ? n - 1 : n);
        else if (len[n] <= len[n + 1])
            size = merge_at(len, size, n);
        else
            break;
    }
    return size;
}

int push(int len[43], int size, int length)
{
    len[size] = length;
    return collapse(len, size + 1);
}

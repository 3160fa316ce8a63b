#pragma pack(3)
untyped;
int guessed[];
int pair[2] = { 1, 2, 3 };
int wrapped = 2147483647 + 1;
int odd __attribute__((made_up));

int loose(const char *text, long *longs) {
    char *writable = text;
    int *ints = longs;
    long number = text;
    if (unheard_of(writable, ints, number)) return;
    return 'ab';
}

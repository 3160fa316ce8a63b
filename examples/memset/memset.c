#include <stddef.h>

void *memset(void *start, int value, size_t count)
{
    unsigned char *bytes = start;
    for (size_t i = 0; i < count; i++)
        bytes[i] = (unsigned char)value;
    return start;
}

unsigned cleared(unsigned *word)
{
    memset(word, 0, sizeof *word);
    return *word;
}

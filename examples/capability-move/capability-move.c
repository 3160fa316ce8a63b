#include <stddef.h>

/* A slot of a table of capabilities. Related slots are linked both ways. */
struct slot {
    unsigned long capability; /* 0 in an empty slot */
    struct slot *prev, *next;
};

/* Moves the entry of from to the empty slot to, which takes its place in the list. */
void move(struct slot *from, struct slot *to)
{
    struct slot *prev = from->prev, *next = from->next;
    to->capability = from->capability;
    to->prev = prev;
    to->next = next;
    from->capability = 0;
    from->prev = NULL;
    from->next = NULL;
    if (prev)
        prev->next = to;
    if (next)
        next->prev = to;
}

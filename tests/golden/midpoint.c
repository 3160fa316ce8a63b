// options: --unsigned-word-abs midpoint
unsigned midpoint(unsigned l, unsigned r)
{
    unsigned m = (l + r) / 2;
    return m;
}

unsigned wrapping_midpoint(unsigned l, unsigned r)
{
    return (l + r) / 2;
}

int signed_midpoint(int l, int r)
{
    return (l + r) / 2;
}

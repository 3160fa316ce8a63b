unsigned gcd(unsigned a, unsigned b)
{
    while (a != 0) {
        unsigned old = a;
        a = b % a;
        b = old;
    }
    return b;
}

/* Euclid's algorithm. Proof.v shows that it returns the greatest common divisor. Try:
 *
 *   cairn export coq examples/gcd/gcd.c -o proofs
 *   cp examples/gcd/Proof.v proofs && make -j -C proofs
 */
unsigned gcd(unsigned a, unsigned b)
{
    while (b != 0) {
        unsigned rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

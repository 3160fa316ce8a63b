/* Adds two sizes, and stops at the largest one.
 *
 * The test wraps on purpose. With unsigned words as naturals it would need a guard that the sum
 * does not overflow, which is the very thing that it asks. The rule in rules.json says what the
 * test means. Try:  cairn lift examples/overflow-test/sum.c
 */
#include <limits.h>

unsigned saturating_add(unsigned a, unsigned b)
{
    if (a + b < a)
        return UINT_MAX;
    return a + b;
}

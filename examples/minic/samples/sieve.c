#include <stdio.h>

#define LIMIT (10 * 1000)

int composite[LIMIT];

int main(void) {
    int count = 0, last = 0;
    for (int n = 2; n < LIMIT; n++) {
        if (composite[n]) continue;
        count++, last = n;
        for (int multiple = n * n; multiple < LIMIT; multiple += n) composite[multiple] = 1;
    }
    printf("%d primes, the last %d\n", count, last);
    return count % 256;
}

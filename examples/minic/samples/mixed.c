#include <stdio.h>

#define HALF 0.5
#define MINUS_ONE -1

double rate = 3 * HALF;
int table[] = {010, 0x1F, -7, 2.9};

double root(double x) {
    double guess = x;
    for (int step = 0; step < 20; ++step) guess = HALF * (guess + x / guess); // Newton
    return guess;
}

/* Both parameters may be one array, so the second read of from[0] must not reuse the first. */
int overwrite(int to[], int from[]) {
    int before = from[0];
    to[0] = before + 1;
    return from[0] * 100 + before;
}

int main(void) {
    int n = 7 / 2, i = 0;
    double x = 7 / 2.0;
    n *= 1.9;
    x /= 2;
    table[i++] -= -MINUS_ONE;
    {
        double n = root(2);
        printf("%.10f|%8.2f|%-4d|%05d|100%%\n", n, -x, i, table[2]);
    }
    printf("%d %f %d %d %d\n", n, x++ + rate * 60, -7 / 2, -7 % 2, (int)-3.99);
    printf("%d %d %f %f\n", table[3], x > 2 && x < 3, 1 / (x - x), -0.0 * 1);
    printf("%d\n", overwrite(table, table));
    return n;
}

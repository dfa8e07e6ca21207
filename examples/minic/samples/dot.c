#include <stdio.h>
#include "vectors.h"

int main(void) {
    double a[LENGTH], b[LENGTH] = {1, 0.5};
    for (int i = 0; i < LENGTH; i++) {
        a[i] = i / 4.0;
        b[i] += LENGTH - i;
    }
    printf("%f %f\n", dot(a, b, LENGTH), dot(a, a, LENGTH / 2));
}

#include <stdio.h>

#define N 200

/* a[0] is below every key, so the scans need no test of their index. */
int a[N + 1];

void quicksort(int m, int n) {
    int i, j, v, x;
    if (n <= m) return;
    i = m - 1; j = n; v = a[n];
    while (1) {
        do i = i + 1; while (a[i] < v);
        do j = j - 1; while (a[j] > v);
        if (i >= j) break;
        x = a[i]; a[i] = a[j]; a[j] = x;
    }
    x = a[i]; a[i] = a[n]; a[n] = x;
    quicksort(m, j);
    quicksort(i + 1, n);
}

int main(void) {
    int seed = 7;
    a[0] = -1;
    for (int i = 1; i <= N; i++) a[i] = seed = (seed * 75 + 74) % 65537;
    quicksort(1, N);
    for (int i = 1; i <= N; i++) printf("%d\n", a[i]);
    return 0;
}

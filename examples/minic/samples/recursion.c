#include <stdio.h>

int moves;

int odd(int);
int even(int n) { return n == 0 || odd(n - 1); }
int odd(int n) { return n != 0 && even(n - 1); }

int fibonacci(int n) { return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2); }

int ackermann(int m, int n) {
    if (m == 0) return n + 1;
    else if (n == 0) return ackermann(m - 1, 1);
    return ackermann(m - 1, ackermann(m, n - 1));
}

void hanoi(int discs) {
    if (!discs) return;
    hanoi(discs - 1);
    moves++;
    hanoi(discs - 1);
}

int main(void) {
    hanoi(10);
    printf("%d %d %d %d %d\n", even(101), odd(101), fibonacci(15), ackermann(2, 3), moves);
    return 42;
}

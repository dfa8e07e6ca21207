#define LENGTH 100

double dot(double a[], double b[], int n) {
    double product = 0;
    int i = 0;
    do {
        product = product + a[i] * b[i];
        i = i + 1;
    } while (i < n);
    return product;
}

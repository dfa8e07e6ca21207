int a, b, c;
void twice(void) { a = b * -c + b * -c; }

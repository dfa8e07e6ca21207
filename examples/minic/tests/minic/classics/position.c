double position, initial, rate;
void advance(void) { position = initial + rate * 60; }

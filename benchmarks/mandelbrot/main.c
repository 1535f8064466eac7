#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

static bool stays_bounded(double cr, double ci) {
    double zr = 0.0, zi = 0.0;
    for (int64_t i = 0; i < 50; i++) {
        double next_real = zr * zr - zi * zi + cr;
        zi = 2.0 * zr * zi + ci;
        zr = next_real;
        if (zr * zr + zi * zi > 4.0) return false;
    }
    return true;
}

int main(int argc, char **argv) {
    if (argc < 2) return 2;
    int64_t n = atoll(argv[1]);
    int64_t bounded = 0;
    for (int64_t y = 0; y < n; y++) {
        for (int64_t x = 0; x < n; x++) {
            if (stays_bounded(2.0 * x / n - 1.5, 2.0 * y / n - 1.0)) bounded++;
        }
    }
    printf("%" PRId64 "\n", bounded);
    return 0;
}

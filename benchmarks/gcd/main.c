#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

static int64_t gcd(int64_t x, int64_t y) {
    while (y > 0) {
        int64_t remainder = x % y;
        x = y;
        y = remainder;
    }
    return x;
}

int main(int argc, char **argv) {
    if (argc < 2) return 2;
    int64_t n = atoll(argv[1]);
    int64_t total = 0;
    for (int64_t i = 1; i <= n; i++) {
        for (int64_t j = i; j <= n; j++) total += gcd(i, j);
    }
    printf("%" PRId64 "\n", total);
    return 0;
}

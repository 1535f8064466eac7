#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
    if (argc < 2) return 2;
    int64_t n = atoll(argv[1]);
    double total = 0.0, sign = 1.0;
    for (int64_t k = 0; k < n; k++) {
        total += sign / (2.0 * k + 1.0);
        sign = -sign;
    }
    printf("%.15f\n", total * 4.0);
    return 0;
}

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#define MODULUS 1000000007

static int64_t *random_values(int64_t n) {
    int64_t *values = malloc(n * sizeof *values);
    uint64_t seed = 42;
    for (int64_t i = 0; i < n; i++) {
        seed = (seed * 1103515245 + 12345) % 2147483648;
        values[i] = seed / 65536 % 1000;
    }
    return values;
}

int main(int argc, char **argv) {
    if (argc < 2) return 2;
    int64_t n = atoll(argv[1]);
    int64_t *sums = random_values(n);
    for (int64_t i = 1; i < n; i++) sums[i] = (sums[i] + sums[i - 1]) % MODULUS;
    printf("%" PRId64 "\n", sums[n - 1]);
    free(sums);
    return 0;
}

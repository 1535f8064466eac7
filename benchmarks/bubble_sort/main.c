#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

static int64_t *random_values(int64_t n) {
    int64_t *values = malloc(n * sizeof *values);
    uint64_t seed = 42;
    for (int64_t i = 0; i < n; i++) {
        seed = (seed * 1103515245 + 12345) % 2147483648;
        values[i] = seed / 65536;
    }
    return values;
}

static void swap(int64_t *values, int64_t i, int64_t j) {
    int64_t held = values[i];
    values[i] = values[j];
    values[j] = held;
}

int main(int argc, char **argv) {
    if (argc < 2) return 2;
    int64_t n = atoll(argv[1]);
    int64_t *values = random_values(n);
    for (int64_t pass = 1; pass < n; pass++) {
        for (int64_t j = 0; j < n - pass; j++) {
            if (values[j] > values[j + 1]) swap(values, j, j + 1);
        }
    }
    printf("%" PRId64 "\n", values[0]);
    free(values);
    return 0;
}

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

static int64_t *counting_sort(const int64_t *values, int64_t n, int64_t limit) {
    int64_t *counts = calloc(limit, sizeof *counts);
    for (int64_t i = 0; i < n; i++) counts[values[i]]++;
    int64_t *ordered = malloc(n * sizeof *ordered);
    int64_t filled = 0;
    for (int64_t value = 0; value < limit; value++) {
        for (int64_t left = counts[value]; left > 0; left--) ordered[filled++] = value;
    }
    free(counts);
    return ordered;
}

static void report(const int64_t *values, int64_t n) {
    int64_t checksum = 0;
    for (int64_t i = 0; i < n; i++) checksum = (checksum + values[i]) % MODULUS;
    printf("%" PRId64 " %" PRId64 " %" PRId64 "\n", values[0], values[n - 1], checksum);
}

int main(int argc, char **argv) {
    if (argc < 2) return 2;
    int64_t n = atoll(argv[1]);
    int64_t *values = random_values(n);
    int64_t *ordered = counting_sort(values, n, 1000);
    report(ordered, n);
    free(ordered);
    free(values);
    return 0;
}

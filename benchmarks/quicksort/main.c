#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#define MODULUS 1000000007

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

static void quicksort(int64_t *values, int64_t low, int64_t high) {
    if (low >= high) return;
    int64_t pivot = values[high];
    int64_t boundary = low;
    for (int64_t i = low; i < high; i++) {
        if (values[i] <= pivot) swap(values, boundary++, i);
    }
    swap(values, boundary, high);
    quicksort(values, low, boundary - 1);
    quicksort(values, boundary + 1, high);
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
    quicksort(values, 0, n - 1);
    report(values, n);
    free(values);
    return 0;
}

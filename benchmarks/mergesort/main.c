#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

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

static int64_t *copy_of(const int64_t *values, int64_t size) {
    return memcpy(malloc(size * sizeof *values), values, size * sizeof *values);
}

static void merge_sort(int64_t *values, int64_t size) {
    if (size < 2) return;
    int64_t left_size = size / 2, right_size = size - left_size;
    int64_t *left = copy_of(values, left_size);
    int64_t *right = copy_of(values + left_size, right_size);
    merge_sort(left, left_size);
    merge_sort(right, right_size);
    int64_t i = 0, j = 0, k = 0;
    while (i < left_size && j < right_size) {
        values[k++] = left[i] <= right[j] ? left[i++] : right[j++];
    }
    while (i < left_size) values[k++] = left[i++];
    while (j < right_size) values[k++] = right[j++];
    free(right);
    free(left);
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
    merge_sort(values, n);
    report(values, n);
    free(values);
    return 0;
}

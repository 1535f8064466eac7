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

static void sift_down(int64_t *heap, int64_t root, int64_t size) {
    while (2 * root + 1 < size) {
        int64_t child = 2 * root + 1;
        if (child + 1 < size && heap[child] < heap[child + 1]) child++;
        if (heap[root] >= heap[child]) return;
        swap(heap, root, child);
        root = child;
    }
}

static void heap_sort(int64_t *heap, int64_t size) {
    for (int64_t start = size / 2 - 1; start >= 0; start--) sift_down(heap, start, size);
    for (int64_t last = size - 1; last > 0; last--) {
        swap(heap, 0, last);
        sift_down(heap, 0, last);
    }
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
    heap_sort(values, n);
    report(values, n);
    free(values);
    return 0;
}

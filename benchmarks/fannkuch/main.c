#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void swap(int64_t *values, int64_t i, int64_t j) {
    int64_t held = values[i];
    values[i] = values[j];
    values[j] = held;
}

static int64_t count_flips(const int64_t *permutation, int64_t *pancakes, int64_t n) {
    memcpy(pancakes, permutation, n * sizeof *permutation);
    int64_t flips = 0;
    while (pancakes[0] != 0) {
        for (int64_t low = 0, high = pancakes[0]; low < high; low++, high--) {
            swap(pancakes, low, high);
        }
        flips++;
    }
    return flips;
}

static void rotate(int64_t *permutation, int64_t width) {
    int64_t first = permutation[0];
    for (int64_t i = 0; i < width - 1; i++) permutation[i] = permutation[i + 1];
    permutation[width - 1] = first;
}

int main(int argc, char **argv) {
    if (argc < 2) return 2;
    int64_t n = atoll(argv[1]);
    int64_t permutation[n], pancakes[n], turns_left[n];
    for (int64_t i = 0; i < n; i++) {
        permutation[i] = i;
        turns_left[i] = i + 1;
    }
    int64_t checksum = 0, most_flips = 0, sign = 1, width = 1;
    while (width <= n) {
        int64_t flips = count_flips(permutation, pancakes, n);
        if (flips > most_flips) most_flips = flips;
        checksum += sign * flips;
        sign = -sign;
        for (width = 2; width <= n; width++) {
            rotate(permutation, width);
            if (--turns_left[width - 1] > 0) break;
            turns_left[width - 1] = width;
        }
    }
    printf("%" PRId64 "\n%" PRId64 "\n", checksum, most_flips);
    return 0;
}

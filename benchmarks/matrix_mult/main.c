#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#define MODULUS 1000000007

static int64_t *multiply(const int64_t *left, const int64_t *right, int64_t n) {
    int64_t *product = calloc(n * n, sizeof *product);
    for (int64_t i = 0; i < n; i++) {
        for (int64_t k = 0; k < n; k++) {
            int64_t factor = left[i * n + k];
            for (int64_t j = 0; j < n; j++) {
                product[i * n + j] = (product[i * n + j] + factor * right[k * n + j]) % MODULUS;
            }
        }
    }
    return product;
}

int main(int argc, char **argv) {
    if (argc < 2) return 2;
    int64_t n = atoll(argv[1]);
    int64_t *left = malloc(n * n * sizeof *left);
    int64_t *right = malloc(n * n * sizeof *right);
    for (int64_t i = 0; i < n; i++) {
        for (int64_t j = 0; j < n; j++) {
            left[i * n + j] = (i * n + j) % 100;
            right[i * n + j] = (j * n + i) % 100;
        }
    }
    int64_t *product = multiply(left, right, n);
    int64_t checksum = 0;
    for (int64_t cell = 0; cell < n * n; cell++) checksum = (checksum + product[cell]) % MODULUS;
    printf("%" PRId64 "\n", checksum);
    free(product);
    free(right);
    free(left);
    return 0;
}

#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

static bool is_prime(int64_t candidate) {
    for (int64_t divisor = 2; divisor * divisor <= candidate; divisor++) {
        if (candidate % divisor == 0) return false;
    }
    return true;
}

int main(int argc, char **argv) {
    if (argc < 2) return 2;
    int64_t n = atoll(argv[1]);
    int64_t primes = 0;
    for (int64_t candidate = 2; candidate <= n; candidate++) {
        if (is_prime(candidate)) primes++;
    }
    printf("%" PRId64 "\n", primes);
    return 0;
}

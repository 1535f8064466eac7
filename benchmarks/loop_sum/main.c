#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#define MODULUS 1000000007

int main(int argc, char **argv) {
    if (argc < 2) return 2;
    int64_t n = atoll(argv[1]);
    int64_t total = 0;
    for (int64_t i = 1; i <= n; i++) total = (total + i) % MODULUS;
    printf("%" PRId64 "\n", total);
    return 0;
}

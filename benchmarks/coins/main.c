#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#define MODULUS 1000000007

int main(int argc, char **argv) {
    if (argc < 2) return 2;
    int64_t n = atoll(argv[1]);
    static const int64_t coins[] = {1, 5, 10, 25, 50, 100};
    int64_t *ways = calloc(n + 1, sizeof *ways);
    ways[0] = 1;
    for (size_t i = 0; i < sizeof coins / sizeof *coins; i++) {
        int64_t coin = coins[i];
        for (int64_t amount = coin; amount <= n; amount++) {
            ways[amount] = (ways[amount] + ways[amount - coin]) % MODULUS;
        }
    }
    printf("%" PRId64 "\n", ways[n]);
    free(ways);
    return 0;
}

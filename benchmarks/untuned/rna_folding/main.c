#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static uint32_t seed = 12345;

static int pick(int count) {
    seed = (uint64_t)seed * 16807 % 2147483647;
    return seed % count;
}

enum { LONGEST = 170 };

static int bond(char p, char q) {
    if ((p == 'G' && q == 'C') || (p == 'C' && q == 'G')) return 3;
    if ((p == 'A' && q == 'U') || (p == 'U' && q == 'A')) return 2;
    if ((p == 'G' && q == 'U') || (p == 'U' && q == 'G')) return 1;
    return 0;
}

static void fold(const char *bases, int n, int best[n][n]) {
    for (int span = 4; span < n; span++)
        for (int i = 0; i + span < n; i++) {
            int j = i + span, strength = bond(bases[i], bases[j]);
            int score = strength > 0 ? best[i + 1][j - 1] + strength : 0;
            for (int k = i; k < j; k++) {
                int split = best[i][k] + best[k + 1][j];
                if (split > score) score = split;
            }
            best[i][j] = score;
        }
}

static void picture(const char *bases, int n, int best[n][n], int i, int j, char *out) {
    if (best[i][j] == 0) {
        memset(out + i, '.', j - i + 1);
        return;
    }
    int strength = bond(bases[i], bases[j]);
    if (strength > 0 && best[i][j] == best[i + 1][j - 1] + strength) {
        out[i] = '(';
        out[j] = ')';
        picture(bases, n, best, i + 1, j - 1, out);
        return;
    }
    int k = i;
    while (best[i][k] + best[k + 1][j] != best[i][j]) k++;
    picture(bases, n, best, i, k, out);
    picture(bases, n, best, k + 1, j, out);
}

int main(int argc, char **argv) {
    int strands = atoi(argv[1]);
    long total = 0, checksum = 0;
    for (int s = 0; s < strands; s++) {
        int size = 70 + pick(100);
        char bases[LONGEST], drawn[LONGEST];
        for (int i = 0; i < size; i++) bases[i] = "ACGU"[pick(4)];
        int (*best)[size] = calloc(size, sizeof *best);
        fold(bases, size, best);
        total += best[0][size - 1];
        picture(bases, size, best, 0, size - 1, drawn);
        for (int i = 0; i < size; i++) checksum = (checksum * 131 + drawn[i]) % 1000000007;
        free(best);
    }
    printf("strength %ld, checksum %ld\n", total, checksum);
}

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static uint32_t seed = 42;

static int next_below(int limit) {
    seed = (uint64_t)seed * 48271 % 2147483647;
    return seed % limit;
}

typedef char Word[16];

static void random_word(char *word) {
    int length = 4 + next_below(9);
    for (int i = 0; i < length; i++) word[i] = 'a' + next_below(12);
    word[length] = 0;
}

static int min(int a, int b) { return a < b ? a : b; }

static int edit_distance(const char *source, const char *target) {
    int rows = strlen(source), columns = strlen(target);
    int table[rows + 1][columns + 1];
    for (int i = 0; i <= rows; i++) table[i][0] = i;
    for (int j = 0; j <= columns; j++) table[0][j] = j;
    for (int i = 1; i <= rows; i++)
        for (int j = 1; j <= columns; j++) {
            int cost = source[i - 1] != target[j - 1];
            table[i][j] = min(min(table[i - 1][j] + 1, table[i][j - 1] + 1), table[i - 1][j - 1] + cost);
        }
    return table[rows][columns];
}

int main(int argc, char **argv) {
    int n = atoi(argv[1]), total = 0;
    Word *dictionary = malloc(n * 4 * sizeof(Word));
    for (int i = 0; i < n * 4; i++) random_word(dictionary[i]);
    const char *suggestion = "";
    for (int query = 0; query < n; query++) {
        Word typed;
        random_word(typed);
        int best = 1000;
        for (int i = 0; i < n * 4; i++) {
            int distance = edit_distance(typed, dictionary[i]);
            if (distance < best) {
                best = distance;
                suggestion = dictionary[i];
            }
        }
        total += best;
    }
    printf("%d edits, last suggestion %s\n", total, suggestion);
    free(dictionary);
}

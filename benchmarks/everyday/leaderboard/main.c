#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static uint32_t seed = 42;

static int next_below(int limit) {
    seed = (uint64_t)seed * 48271 % 2147483647;
    return seed % limit;
}

typedef struct { char name[12]; int score, age; } Player;

static bool by_score(const Player *p, const Player *q) { return p->score > q->score; }
static bool by_name(const Player *p, const Player *q) { return strcmp(p->name, q->name) < 0; }

static Player *sorted_by(const Player *players, int count, bool (*precedes)(const Player *, const Player *)) {
    Player *result = malloc(count * sizeof(Player));
    memcpy(result, players, count * sizeof(Player));
    int gap = 1;
    while (gap < count / 3) gap = gap * 3 + 1;
    for (; gap >= 1; gap /= 3)
        for (int i = gap; i < count; i++) {
            Player moving = result[i];
            int j = i;
            for (; j >= gap && precedes(&moving, &result[j - gap]); j -= gap) result[j] = result[j - gap];
            result[j] = moving;
        }
    return result;
}

static long fingerprint(const Player *players, int count) {
    long hash = 0;
    for (int i = 0; i < count; i++) hash = (hash * 31 + players[i].score + players[i].age) % 1000000007;
    return hash;
}

int main(int argc, char **argv) {
    int count = atoi(argv[1]);
    Player *players = calloc(count, sizeof(Player)), *entrants = malloc(count * sizeof(Player));
    for (int i = 0; i < count; i++) {
        int length = 5 + next_below(6);
        for (int j = 0; j < length; j++) players[i].name[j] = 'a' + next_below(26);
        players[i].score = next_below(100000);
        players[i].age = 12 + next_below(60);
    }
    static const int youngest[] = {18, 40};
    for (int round = 0; round < 2; round++) {
        int kept = 0;
        for (int i = 0; i < count; i++)
            if (players[i].age >= youngest[round]) entrants[kept++] = players[i];
        Player *scores = sorted_by(entrants, kept, by_score), *names = sorted_by(entrants, kept, by_name);
        printf("%s %ld, %s %ld\n", scores[0].name, fingerprint(scores, kept), names[0].name, fingerprint(names, kept));
        free(scores);
        free(names);
    }
    free(players);
    free(entrants);
}

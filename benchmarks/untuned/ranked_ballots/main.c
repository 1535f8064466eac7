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

enum { MOST = 12, VOTERS = 2000 };

typedef struct { uint8_t count, choices[MOST]; } Ballot;
typedef struct { enum { ELECTED, ELIMINATED } kind; int candidate; } Outcome;

static void cast_ballot(Ballot *ballot, int candidates) {
    for (int i = 0; i < candidates; i++) ballot->choices[i] = i;
    int ranked = 2 + pick(candidates - 1);
    for (int i = 0; i < ranked; i++) {
        int j = i + pick(candidates - i);
        uint8_t held = ballot->choices[i];
        ballot->choices[i] = ballot->choices[j];
        ballot->choices[j] = held;
    }
    ballot->count = ranked;
}

static Outcome count_round(const Ballot *ballots, const bool *running, int candidates) {
    int votes[MOST] = {0}, counted = 0, weakest = -1;
    for (const Ballot *b = ballots; b < ballots + VOTERS; b++)
        for (int i = 0; i < b->count; i++)
            if (running[b->choices[i]]) {
                votes[b->choices[i]]++;
                counted++;
                break;
            }
    for (int c = 0; c < candidates; c++) {
        if (!running[c]) continue;
        if (votes[c] * 2 > counted) return (Outcome){ELECTED, c};
        if (weakest < 0 || votes[c] < votes[weakest]) weakest = c;
    }
    return (Outcome){ELIMINATED, weakest};
}

static int runoff(const Ballot *ballots, int candidates) {
    bool running[MOST];
    for (int c = 0; c < MOST; c++) running[c] = true;
    for (;;) {
        Outcome outcome = count_round(ballots, running, candidates);
        if (outcome.kind == ELECTED) return outcome.candidate;
        running[outcome.candidate] = false;
    }
}

static void preferences(const Ballot *ballots, int table[MOST][MOST]) {
    for (const Ballot *b = ballots; b < ballots + VOTERS; b++)
        for (int i = 0; i < b->count; i++)
            for (int j = i + 1; j < b->count; j++) table[b->choices[i]][b->choices[j]]++;
}

int main(int argc, char **argv) {
    int districts = atoi(argv[1]), upsets = 0;
    long checksum = 0;
    static Ballot ballots[VOTERS];
    for (int district = 0; district < districts; district++) {
        int candidates = 5 + pick(8), table[MOST][MOST] = {0};
        for (int voter = 0; voter < VOTERS; voter++) cast_ballot(&ballots[voter], candidates);
        int winner = runoff(ballots, candidates);
        preferences(ballots, table);
        for (int rival = 0; rival < candidates; rival++)
            if (table[rival][winner] > table[winner][rival]) upsets++;
        checksum = (checksum * 13 + winner + 1) % 1000000007;
    }
    printf("%d upsets, checksum %ld\n", upsets, checksum);
}

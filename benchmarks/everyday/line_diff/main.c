#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static uint32_t seed = 42;

static int next_below(int limit) {
    seed = (uint64_t)seed * 48271 % 2147483647;
    return seed % limit;
}

enum { SLOTS = 2048 };

typedef struct { const char **lines; int count; } File;
typedef struct { enum { KEPT, ADDED, REMOVED } kind; const char *line; } Change;
typedef struct { const char *lines[SLOTS]; int numbers[SLOTS], count; } Numbers;

static const char *random_line(void) {
    static const char *verbs[] = {"load", "store", "compare", "jump to", "return from"};
    const char *verb = verbs[next_below(5)];
    char line[64];
    snprintf(line, sizeof line, "    %s register number %d;", verb, next_below(200));
    return strdup(line);
}

static int *numbered(File file, Numbers *table) {
    int *result = malloc(file.count * sizeof(int));
    for (int i = 0; i < file.count; i++) {
        uint32_t hash = 2166136261u;
        for (const char *at = file.lines[i]; *at; at++) hash = (hash ^ (uint8_t)*at) * 16777619u;
        uint32_t slot = hash % SLOTS;
        while (table->lines[slot] && strcmp(table->lines[slot], file.lines[i]) != 0) slot = (slot + 1) % SLOTS;
        if (!table->lines[slot]) {
            table->lines[slot] = file.lines[i];
            table->numbers[slot] = table->count++;
        }
        result[i] = table->numbers[slot];
    }
    return result;
}

static int max(int a, int b) { return a > b ? a : b; }

static int diff(File old, File edited, Change *changes) {
    Numbers table = {0};
    int *before = numbered(old, &table), *after = numbered(edited, &table);
    int(*lengths)[edited.count + 1] = calloc(old.count + 1, sizeof *lengths);
    for (int i = old.count - 1; i >= 0; i--)
        for (int j = edited.count - 1; j >= 0; j--)
            lengths[i][j] = before[i] == after[j] ? lengths[i + 1][j + 1] + 1 : max(lengths[i + 1][j], lengths[i][j + 1]);
    int count = 0, i = 0, j = 0;
    while (i < old.count || j < edited.count) {
        if (i < old.count && j < edited.count && before[i] == after[j]) {
            changes[count++] = (Change){KEPT, NULL};
            i++;
            j++;
        } else if (i == old.count || (j < edited.count && lengths[i][j + 1] >= lengths[i + 1][j])) {
            changes[count++] = (Change){ADDED, edited.lines[j++]};
        } else {
            changes[count++] = (Change){REMOVED, old.lines[i++]};
        }
    }
    free(before);
    free(after);
    free(lengths);
    return count;
}

int main(int argc, char **argv) {
    int size = atoi(argv[1]);
    File file = {malloc(size * sizeof(char *)), size};
    for (int i = 0; i < size; i++) file.lines[i] = random_line();
    long kept = 0, added = 0, removed = 0;
    for (int version = 0; version < 40; version++) {
        File edited = {malloc(2 * file.count * sizeof(char *)), 0};
        for (int i = 0; i < file.count; i++) {
            int roll = next_below(20);
            if (roll != 0) edited.lines[edited.count++] = file.lines[i];
            if (roll == 1) edited.lines[edited.count++] = random_line();
        }
        Change *changes = malloc((file.count + edited.count) * sizeof(Change));
        int count = diff(file, edited, changes);
        for (int i = 0; i < count; i++) switch (changes[i].kind) {
                case KEPT: kept++; break;
                case ADDED: added += strlen(changes[i].line); break;
                case REMOVED: removed += strlen(changes[i].line); break;
            }
        free(changes);
        free(file.lines);
        file = edited;
    }
    printf("%ld lines kept, %ld bytes added, %ld removed\n", kept, added, removed);
}

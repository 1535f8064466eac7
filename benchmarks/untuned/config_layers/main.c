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

enum { SLOTS = 512, LONGEST_FILE = 8192, LONGEST_NAME = 64 };

typedef struct { char *name, *value; } Setting;
typedef struct { Setting slots[SLOTS]; int count; } Settings;

static void write_file(char *end) {
    static const char *sections[] = {"server", "database", "cache", "logging", "mail", "queue"};
    static const char *keys[] = {"host", "port", "timeout", "retries", "user", "path", "level", "size"};
    static const char *values[] = {"localhost", "8080", "true", "/var/lib/app", "30", "warning", "admin"};
    for (int s = 0; s < 12; s++) {
        const char *section = sections[pick(6)];
        end += sprintf(end, "[%s%d]\n", section, pick(5));
        for (int left = 3 + pick(8); left > 0; left--) {
            if (pick(6) == 0) end = stpcpy(end, "; changed by the installer\n");
            end = stpcpy(end, "  ");
            end = stpcpy(end, keys[pick(8)]);
            end = stpcpy(end, " = ");
            end = stpcpy(end, values[pick(7)]);
            end = stpcpy(end, "\n");
        }
        end = stpcpy(end, "\n");
    }
}

/* Cuts the text in place. */
static char *trimmed(char *start, char *end) {
    while (start < end && *start == ' ') start++;
    while (end > start && end[-1] == ' ') end--;
    *end = 0;
    return start;
}

static Setting *find(Settings *settings, const char *name) {
    uint32_t hash = 2166136261u;
    for (const char *p = name; *p; p++) hash = (hash ^ (uint8_t)*p) * 16777619u;
    uint32_t at = hash % SLOTS;
    while (settings->slots[at].name && strcmp(settings->slots[at].name, name) != 0) at = (at + 1) % SLOTS;
    return &settings->slots[at];
}

static int load(char *file, Settings *settings) {
    int replaced = 0;
    const char *section = "";
    for (char *line = file, *end; (end = strchr(line, '\n')); line = end + 1) {
        if (line == end || *line == ';') continue;
        if (*line == '[') {
            section = trimmed(line + 1, end - 1);
            continue;
        }
        char *at = memchr(line, '=', end - line), name[LONGEST_NAME];
        if (!at) {
            printf("bad line: %.*s\n", (int)(end - line), line);
            continue;
        }
        strcpy(stpcpy(stpcpy(name, section), "."), trimmed(line, at));
        char *value = trimmed(at + 1, end);
        Setting *setting = find(settings, name);
        if (!setting->name) {
            *setting = (Setting){strdup(name), strdup(value)};
            settings->count++;
        } else if (strcmp(setting->value, value) != 0) {
            replaced++;
            free(setting->value);
            setting->value = strdup(value);
        }
    }
    return replaced;
}

int main(int argc, char **argv) {
    int machines = atoi(argv[1]);
    long replaced = 0, count = 0, size = 0;
    char file[LONGEST_FILE];
    for (int machine = 0; machine < machines; machine++) {
        Settings settings = {0};
        for (int layer = 0; layer < 5; layer++) {
            write_file(file);
            replaced += load(file, &settings);
        }
        count += settings.count;
        for (Setting *s = settings.slots; s < settings.slots + SLOTS; s++)
            if (s->name) {
                size += strlen(s->name) * strlen(s->value);
                free(s->name);
                free(s->value);
            }
    }
    printf("%ld settings, %ld replaced, size %ld\n", count, replaced, size);
}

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

enum { LONGEST = 8192 };

typedef struct { const char *start; int bytes; } Line;

static int make_paragraph(char *paragraph) {
    static const char *words[] = {"le",  "café",    "était",   "fermé", "depuis", "Noël", "et",    "la",
                                  "rue", "déserte", "θάλασσα", "東京",  "sous",   "une",  "pluie", "fine"};
    char *end = paragraph;
    int count = 150 + next_below(300);
    for (int i = 0; i < count; i++) {
        if (i > 0) *end++ = ' ';
        end = stpcpy(end, words[next_below(16)]);
    }
    return end - paragraph;
}

static bool starts_character(char byte) { return (byte & 0xc0) != 0x80; }

static int count_characters(Line line) {
    int count = 0;
    for (int i = 0; i < line.bytes; i++) count += starts_character(line.start[i]);
    return count;
}

static int wrap(const char *paragraph, int bytes, int width, Line *lines) {
    int count = 0, position = 0, start = 0, start_byte = 0, last_space = -1, last_space_byte = -1;
    for (int i = 0; i < bytes; i++) {
        if (!starts_character(paragraph[i])) continue;
        if (paragraph[i] == ' ') {
            last_space = position;
            last_space_byte = i;
        }
        if (position - start >= width && last_space > start) {
            lines[count++] = (Line){paragraph + start_byte, last_space_byte - start_byte};
            start = last_space + 1;
            start_byte = last_space_byte + 1;
        }
        position++;
    }
    lines[count++] = (Line){paragraph + start_byte, bytes - start_byte};
    return count;
}

int main(int argc, char **argv) {
    int paragraphs = atoi(argv[1]);
    static const int widths[] = {40, 72};
    static char paragraph[LONGEST];
    static Line lines[LONGEST / 16];
    long line_count = 0, raggedness = 0;
    Line last = {"", 0};
    for (int p = 0; p < paragraphs; p++) {
        int bytes = make_paragraph(paragraph);
        for (int w = 0; w < 2; w++) {
            int count = wrap(paragraph, bytes, widths[w], lines);
            for (int i = 0; i < count; i++) {
                int gap = widths[w] - count_characters(lines[i]);
                raggedness += gap * gap;
            }
            line_count += count;
            last = lines[count - 1];
        }
    }
    printf("%ld lines, raggedness %ld, ending %.*s\n", line_count, raggedness, last.bytes, last.start);
}

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct { double x, y, z; } Vector;
typedef struct { Vector centre; double radius, shine; } Sphere;
typedef struct { const Sphere *spheres; int count; } Scene;
typedef struct { double distance; const Sphere *sphere; } Hit;

static Vector sum(Vector u, Vector v) { return (Vector){u.x + v.x, u.y + v.y, u.z + v.z}; }
static Vector difference(Vector u, Vector v) { return (Vector){u.x - v.x, u.y - v.y, u.z - v.z}; }
static Vector scaled(Vector v, double factor) { return (Vector){v.x * factor, v.y * factor, v.z * factor}; }
static double dot(Vector u, Vector v) { return u.x * v.x + u.y * v.y + u.z * v.z; }
static Vector unit(Vector v) { return scaled(v, 1.0 / sqrt(dot(v, v))); }

static Hit nearest_hit(Scene scene, Vector origin, Vector direction) {
    Hit nearest = {INFINITY, NULL};
    for (int i = 0; i < scene.count; i++) {
        const Sphere *sphere = &scene.spheres[i];
        Vector offset = difference(sphere->centre, origin);
        double along = dot(offset, direction);
        double square = along * along - dot(offset, offset) + sphere->radius * sphere->radius;
        if (square > 0) {
            double distance = along - sqrt(square);
            if (distance > 0.0001 && distance < nearest.distance) nearest = (Hit){distance, sphere};
        }
    }
    return nearest;
}

static double trace(Scene scene, Vector origin, Vector direction, int depth) {
    Hit hit = nearest_hit(scene, origin, direction);
    if (!hit.sphere) return 0.2;
    Vector point = sum(origin, scaled(direction, hit.distance));
    Vector normal = unit(difference(point, hit.sphere->centre));
    Vector light = unit(difference((Vector){10, 20, -5}, point));
    double facing = dot(normal, light), brightness = facing > 0 ? facing : 0;
    if (nearest_hit(scene, point, light).sphere) brightness = 0;
    if (depth == 0) return brightness;
    Vector bounced = difference(direction, scaled(normal, 2 * dot(direction, normal)));
    double reflection = trace(scene, point, bounced, depth - 1);
    return brightness * (1 - hit.sphere->shine) + reflection * hit.sphere->shine;
}

int main(int argc, char **argv) {
    int size = atoi(argv[1]);
    Sphere spheres[21] = {{{0, -1002, 0}, 1000, 0.1}};
    for (int i = 0; i < 20; i++)
        spheres[i + 1] = (Sphere){{i % 5 * 2.1 - 4.2, i % 3 * 0.9 - 1.0, i / 5 * 2.3 + 7.0}, 0.9, 0.2 + i % 4 * 0.15};
    double total = 0;
    for (int row = 0; row < size; row++)
        for (int column = 0; column < size; column++) {
            Vector direction = unit((Vector){(column + 0.5) / size - 0.5, 0.5 - (row + 0.5) / size, 1});
            total += trace((Scene){spheres, 21}, (Vector){0, 1, 0}, direction, 3);
        }
    printf("brightness %.4f\n", total / (size * size));
}

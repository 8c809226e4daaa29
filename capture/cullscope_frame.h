/* Writes one frame of your engine for `cullscope audit` and the viewer. C99 or C++; copy it into your
 * project.
 *
 *     cullscope_frame frame;
 *     cullscope_begin(&frame, "frame.json", view_projection, CULLSCOPE_DEPTH_OPENGL);
 *     for (each object, culled ones too)
 *       cullscope_box(&frame, name, local_min, local_max, model_matrix, kept);
 *     if (!cullscope_end(&frame)) perror("frame.json");
 *
 * A matrix is 16 numbers with the translation in the 13th to 15th, which is how GLM, DirectXMath, Unity and
 * Unreal all hold it in memory. For doubles, define CULLSCOPE_REAL as double before including this.
 *
 * The file appears whole or not at all, so it may be written again and again while the viewer shows it.
 * Nothing is allocated, and nothing depends on the locale. One thread at a time may use a frame. */
#ifndef CULLSCOPE_FRAME_H
#define CULLSCOPE_FRAME_H

#include <stdio.h>

/* NOLINTBEGIN(modernize-use-nullptr, readability-identifier-naming) */

#ifndef CULLSCOPE_REAL
#define CULLSCOPE_REAL float
#endif

/* The depths that the projection gives its near and far planes. */
#define CULLSCOPE_DEPTH_OPENGL "opengl"           /* -1 to 1 */
#define CULLSCOPE_DEPTH_ZERO_TO_ONE "zero-to-one" /* 0 to 1: Direct3D, Vulkan, Metal */
#define CULLSCOPE_DEPTH_REVERSED "reversed"       /* 1 to 0 */

struct cullscope_frame {
  /* Boxes that were left out, for being empty or not finite. The rest are numbered without them. */
  unsigned long skipped;

  /* Private. */
  FILE* file;
  unsigned long written;
  int box_is_open;
  char path[1024];
  char temporary[1024 + 8];
};
#ifndef __cplusplus
typedef struct cullscope_frame cullscope_frame;
#endif

static inline int cullscope_private_finite(const CULLSCOPE_REAL* numbers, int count) {
  /* By their text, which holds under -ffast-math too: only "inf" and "nan" have an n. */
  for (int i = 0; i < count; ++i) {
    char text[32];
    snprintf(text, sizeof text, "%.0e", (double)numbers[i]);
    for (const char* c = text; *c; ++c) {
      if (*c == 'n' || *c == 'N') return 0;
    }
  }
  return 1;
}

static inline void cullscope_private_number(FILE* file, CULLSCOPE_REAL number) {
  char text[48];
  int in_point = 0;
  snprintf(text, sizeof text, "%.*g", sizeof number > 4 ? 17 : 9, (double)number);
  for (const char* c = text; *c; ++c) {
    /* Whatever the locale puts for a decimal point becomes one. */
    const int plain = (*c >= '0' && *c <= '9') || (*c >= 'a' && *c <= 'z') || *c == '-' || *c == '+';
    if (plain || !in_point) fputc(plain ? *c : '.', file);
    in_point = !plain;
  }
}

static inline void cullscope_private_list(FILE* file, const char* key, const CULLSCOPE_REAL* numbers,
                                          int count) {
  fprintf(file, "\"%s\": [", key);
  for (int i = 0; i < count; ++i) {
    cullscope_private_number(file, numbers[i]);
    fputs(i + 1 < count ? ", " : "], ", file);
  }
}

/* `view_projection` is the world-to-clip matrix that the frame is DRAWN with, not the one that it is culled
 * with. If the file cannot be made, the other calls do nothing and cullscope_end() says so. */
static inline void cullscope_begin(cullscope_frame* frame, const char* path,
                                   const CULLSCOPE_REAL view_projection[16], const char* depth) {
  frame->skipped = frame->written = 0;
  frame->box_is_open = 0;
  frame->file = NULL;
  if (snprintf(frame->path, sizeof frame->path, "%s", path) >= (int)sizeof frame->path) return;
  snprintf(frame->temporary, sizeof frame->temporary, "%s.part", frame->path);
#ifdef _MSC_VER
  if (fopen_s(&frame->file, frame->temporary, "wb") != 0) frame->file = NULL;
#else
  frame->file = fopen(frame->temporary, "wb");
#endif
  if (!frame->file) return;
  fputs("{\"version\": 1,\n \"cameras\": [{", frame->file);
  cullscope_private_list(frame->file, "view_projection", view_projection, 16);
  fprintf(frame->file, "\"depth\": \"%s\"}],\n \"boxes\": [", depth);
}

/* `min` and `max` bound the object as it is drawn, in its own space: take them from the mesh, not from the
 * bounds under suspicion. `transform` may be NULL for bounds in world space, and `name` may be NULL.
 * `kept` is your culling's verdict. */
static inline void cullscope_box(cullscope_frame* frame, const char* name, const CULLSCOPE_REAL min[3],
                                 const CULLSCOPE_REAL max[3], const CULLSCOPE_REAL transform[16], int kept) {
  FILE* file = frame->file;
  if (!file) return;
  frame->box_is_open = cullscope_private_finite(min, 3) && cullscope_private_finite(max, 3) &&
                       (!transform || cullscope_private_finite(transform, 16)) && min[0] <= max[0] &&
                       min[1] <= max[1] && min[2] <= max[2];
  if (!frame->box_is_open) {
    ++frame->skipped;
    return;
  }
  fputs(frame->written++ > 0 ? "},\n  {" : "\n  {", file);
  if (name && *name) {
    fputs("\"name\": \"", file);
    for (const char* c = name; *c; ++c) {
      if (*c == '"' || *c == '\\' || (unsigned char)*c < ' ') {
        fprintf(file, "\\u%04x", (unsigned)*c);
      } else {
        fputc(*c, file);
      }
    }
    fputs("\", ", file);
  }
  cullscope_private_list(file, "min", min, 3);
  cullscope_private_list(file, "max", max, 3);
  if (transform) cullscope_private_list(file, "transform", transform, 16);
  fputs(kept ? "\"kept\": true" : "\"kept\": false", file);
}

/* Optional, after cullscope_box(): that object also lies within this sphere, in the same space as its `min`
 * and `max`. An engine that tests spheres is then not blamed for the empty corners of round objects. */
static inline void cullscope_sphere(cullscope_frame* frame, const CULLSCOPE_REAL center[3],
                                    CULLSCOPE_REAL radius) {
  if (!frame->file || !frame->box_is_open) return;
  frame->box_is_open = 0;
  if (!cullscope_private_finite(center, 3) || !cullscope_private_finite(&radius, 1) || radius < 0) return;
  fputs(", \"sphere\": {", frame->file);
  cullscope_private_list(frame->file, "center", center, 3);
  fputs("\"radius\": ", frame->file);
  cullscope_private_number(frame->file, radius);
  fputc('}', frame->file);
}

/* Returns 1 if the frame is now at its path, or else 0. */
static inline int cullscope_end(cullscope_frame* frame) {
  if (!frame->file) return 0;
  fputs(frame->written > 0 ? "}]}\n" : "]}\n", frame->file);
  int good = !ferror(frame->file);
  good = fclose(frame->file) == 0 && good;
  frame->file = NULL;
#ifdef _WIN32
  if (good) remove(frame->path); /* There, rename() replaces nothing. */
#endif
  if (good && rename(frame->temporary, frame->path) == 0) return 1;
  remove(frame->temporary);
  return 0;
}

/* NOLINTEND(modernize-use-nullptr, readability-identifier-naming) */

#endif

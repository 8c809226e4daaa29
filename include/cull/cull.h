/* cull for C, and for any language that can call it: C99, plain floats and no GLM. Link cullscope::cull_c.
 *
 * Each function is the C++ one of the like name, and keeps the promise in cull.hpp. No exception leaves it:
 * one that fails returns a status, and has changed nothing. A pointer may be null only where its count is 0.
 */
#ifndef CULL_CULL_H
#define CULL_CULL_H

#include <stddef.h>
#include <stdint.h>

#if defined(_WIN32) && defined(CULL_BUILDING_C_API)
#define CULL_API __declspec(dllexport)
#elif defined(_WIN32)
#define CULL_API __declspec(dllimport)
#elif defined(__GNUC__)
#define CULL_API __attribute__((visibility("default")))
#else
#define CULL_API
#endif

#ifdef __cplusplus
extern "C" {
#endif
/* NOLINTBEGIN(modernize-use-using, readability-identifier-naming) */

typedef enum cull_status {
  CULL_OK,
  CULL_BAD_ARGUMENT, /* a null pointer, an unknown constant, a bad id or the wrong type of box */
  CULL_TOO_LONG,     /* the output has too little room, or a limit is passed */
  CULL_OUT_OF_MEMORY
} cull_status;

/* What was wrong in this thread's latest call that failed. */
CULL_API const char* cull_last_error(void);

/* Empty where min > max on any axis. */
typedef struct cull_aabb {
  float min[3];
  float max[3];
} cull_aabb;

/* The half axes may be turned, sheared, mirrored or zero. */
typedef struct cull_box {
  float center[3];
  float half_axes[3][3];
} cull_box;

enum { CULL_AABB, CULL_BOX };

/* The caller's boxes. */
typedef struct cull_array {
  int type; /* CULL_AABB or CULL_BOX */
  const void* first;
  size_t count;
  size_t stride; /* bytes from one to the next; 0 if they are packed */
} cull_array;

/* A value, which may be copied and needs no freeing. */
typedef struct cull_frustum {
  double opaque[64];
} cull_frustum;

/* The depths of the near and far planes: -1 to 1, 0 to 1, or 1 to 0. */
enum { CULL_DEPTH_OPENGL, CULL_DEPTH_ZERO_TO_ONE, CULL_DEPTH_REVERSED };

/* From a world-to-clip matrix, column by column. A degenerate one is no failure: its frustum keeps all. */
CULL_API cull_status cull_frustum_from_matrix(cull_frustum* frustum, const float view_projection[16],
                                              int depth);
/* What is wrong with the camera and how to mend it; "" if nothing is. */
CULL_API const char* cull_frustum_problem(const cull_frustum* frustum);

/* Writes the places of the kept boxes to `ids`, which has room for all, and their number to `kept`. */
CULL_API cull_status cull_boxes(const cull_frustum* frustum, cull_array boxes, uint32_t* ids, size_t* kept);
/* Sets bit f of views[i] just if frusta[f] keeps box i. At most 32 frusta. */
CULL_API cull_status cull_boxes_for_views(const cull_frustum* frusta, size_t frustum_count, cull_array boxes,
                                          uint32_t* views);

/* A tree or a list, with its own copy of the boxes. Many threads may query it at once; an edit needs it
 * alone. */
typedef struct cull_set cull_set;
enum { CULL_TREE, CULL_LIST };

#define CULL_DEFAULT_LAYERS 1u
#define CULL_ALL_LAYERS 0xFFFFFFFFu

/* `boxes` may be none, and fixes the set's type of box. Their ids are their places. 0 threads means all
 * cores. */
CULL_API cull_status cull_set_create(cull_set** set, int kind, cull_array boxes, unsigned threads);
/* Takes null too. */
CULL_API void cull_set_destroy(cull_set* set);
/* One past the highest id that has been in use: the room that a query's output needs. */
CULL_API size_t cull_set_size(const cull_set* set);

/* Writes each new box's id to `ids`. */
CULL_API cull_status cull_set_add(cull_set* set, cull_array boxes, uint32_t* ids, uint32_t layers);
CULL_API cull_status cull_set_remove(cull_set* set, const uint32_t* ids, size_t count);
/* `ids` has one for each box. */
CULL_API cull_status cull_set_update(cull_set* set, const uint32_t* ids, cull_array boxes);
CULL_API cull_status cull_set_layers(cull_set* set, const uint32_t* ids, size_t count, uint32_t layers);

/* Writes the ids of the kept boxes that are in any of `layers`, and their number. Allocates nothing. */
CULL_API cull_status cull_set_cull(const cull_set* set, const cull_frustum* frustum, uint32_t layers,
                                   uint32_t* ids, size_t room, size_t* kept);

enum { CULL_OUTSIDE, CULL_INTERSECTING, CULL_INSIDE };

/* Writes each box's verdict to verdicts[id]. */
CULL_API cull_status cull_set_classify(const cull_set* set, const cull_frustum* frustum, uint32_t layers,
                                       uint8_t* verdicts, size_t room);

/* What solid boxes hide from one view, with the promise in occlusion.hpp. Keep one for each view: only making
 * it allocates. Many threads may test against it at once; a reset or a draw needs it alone. */
typedef struct cull_occlusion cull_occlusion;

#define CULL_OCCLUSION_WIDTH 512
#define CULL_OCCLUSION_HEIGHT 288
#define CULL_MIN_OCCLUDER 0.015f

CULL_API cull_status cull_occlusion_create(cull_occlusion** buffer, int width, int height);
/* Takes null too. */
CULL_API void cull_occlusion_destroy(cull_occlusion* buffer);

/* Empties the buffer, and turns it to a view. A set's solid box is drawn only if it spans `min_occluder` of
 * the view both ways: 0 is tightest, and slowest. */
CULL_API cull_status cull_occlusion_reset(cull_occlusion* buffer, const cull_frustum* frustum,
                                          float min_occluder);
/* Draws boxes that are filled and opaque, however small. */
CULL_API cull_status cull_occlusion_draw(cull_occlusion* buffer, cull_array solids);
/* Draws the large boxes of a set that are in any of `layers`. */
CULL_API cull_status cull_occlusion_draw_solids(cull_occlusion* buffer, const cull_set* set, uint32_t layers);

/* As cull_set_cull() with the buffer's frustum, less the boxes that are hidden. */
CULL_API cull_status cull_occlusion_cull(const cull_occlusion* buffer, const cull_set* set, uint32_t layers,
                                         uint32_t* ids, size_t room, size_t* kept);
/* Of `count` places in `boxes`, moves those that are not hidden to the front of `ids`, and writes their
 * number. */
CULL_API cull_status cull_occlusion_remove_hidden(const cull_occlusion* buffer, cull_array boxes,
                                                  uint32_t* ids, size_t count, size_t* kept);

/* NOLINTEND(modernize-use-using, readability-identifier-naming) */
#ifdef __cplusplus
}
#endif

#endif

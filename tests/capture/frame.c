/* Uses the C header as C, in the user's locale. scripts/check-package audits the frame that it writes. */
#include <locale.h>

#include "cullscope_frame.h"

int main(void) {
  const float view_projection[16] = {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, -1, 0, 0, 0.1F, 0};
  const float min[3] = {-0.5F, -0.5F, -9.5F};
  const float max[3] = {0.5F, 0.5F, -8.5F};
  cullscope_frame frame;
  setlocale(LC_ALL, "");
  cullscope_begin(&frame, "frame.json", view_projection, CULLSCOPE_DEPTH_REVERSED);
  cullscope_box(&frame, "crate", min, max, NULL, 1);
  return cullscope_end(&frame) ? 0 : 1;
}

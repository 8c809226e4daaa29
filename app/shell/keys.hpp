#pragma once

#include <functional>

#include "ui/panels.hpp"
#include "viewer/navigation.hpp"

namespace shell {

/// Whether a list or a dialog is open. It has the keyboard, and no shortcut fires beneath it.
bool keysAreTaken();

/// Does what a GLFW key does when pressed. Keys are physical positions, named as on a US keyboard.
void pressKey(int key, viewer::Viewer& viewer, ui::Fields& fields);
/// The same with Ctrl held. These go by the letter, wherever the keyboard has it.
void pressControl(char letter, bool shift, viewer::Viewer& viewer, ui::Fields& fields);

/// Whether holding the key down repeats it.
bool repeats(int key);

/// The flying that held keys ask for.
viewer::Motion motionOf(const std::function<bool(int key)>& held);

}  // namespace shell

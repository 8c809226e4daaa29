#include "ui/panels.hpp"
#include "ui/widgets.hpp"
#include "viewer/messages.hpp"
#include "wording/words.hpp"

namespace ui {

void questionDialog(viewer::Messages& messages) {
  if (messages.question() && !ImGui::IsPopupOpen("question")) ImGui::OpenPopup("question");
  // It grows upward, so the buttons are in one place whatever it asks.
  const glm::vec2 window = vec(ImGui::GetIO().DisplaySize);
  const float width = px(420);
  ImGui::SetNextWindowPos(im(glm::round(window / 2.0F) + glm::vec2(0, px(40))), ImGuiCond_Always, {0.5F, 1});
  ImGui::SetNextWindowSize({width, 0});
  ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, px(8));
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {px(18), px(16)});
  ImGui::PushStyleVar(ImGuiStyleVar_WindowBorderSize, 1);
  ImGui::PushStyleColor(ImGuiCol_PopupBg, ink(kPanelColor));
  const bool open = ImGui::BeginPopupModal("question", nullptr,
                                           ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize |
                                               ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoSavedSettings);
  ImGui::PopStyleColor();
  ImGui::PopStyleVar(3);
  if (!open) return;

  if (const std::optional<viewer::Question>& question = messages.question()) {
    wrapped(wording::printable(question->text));
    ImGui::Dummy({0, px(8)});
    const float half = share(2);
    const bool cancelled = button("Cancel", "Esc: change nothing.", half, true);
    ImGui::SameLine();
    ImGui::BeginDisabled(!question->mayAccept());
    ImGui::PushStyleColor(ImGuiCol_Text, ink(kErrorColor));
    const bool accepted = button(question->yes.label.c_str(), "This cannot be undone.", half);
    ImGui::PopStyleColor();
    ImGui::EndDisabled();
    if (cancelled || accepted) messages.answer(accepted);
  }
  if (!messages.question()) ImGui::CloseCurrentPopup();
  ImGui::EndPopup();
}

}  // namespace ui

// The picture of the module, and the history of its screen that report.js plays back.

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "glass/image.h"
#include "html/sections.h"
#include "model/text.h"
#include "recording/captions.h"
#include "wording/phrases.h"
#include "wording/screen_text.h"

namespace lcdcheck {
namespace {

// The distinct patterns of dots in all frames, which the frames refer to by index. A pattern is
// written as a base-32 digit for each row of five dots, or ? for an unknown row.
class Patterns {
 public:
  std::size_t IndexOf(const Dots& dots) {
    const auto [entry, added] = indices_.try_emplace(dots, indices_.size());
    if (added) {
      if (!text_.empty()) text_ += ' ';
      for (const Cell& row : dots) text_ += row ? "0123456789abcdefghijklmnopqrstuv"[*row] : '?';
    }
    return entry->second;
  }

  const std::string& text() const { return text_; }

 private:
  std::map<Dots, std::size_t> indices_;
  std::string text_;
};

// The display's state, and the text of any row that is switched off, which the picture lacks.
std::string StateAndHiddenText(const Screen& screen) {
  std::vector<std::string> hidden;
  for (int row = 0; row < std::ssize(screen.codes); ++row) {
    if (screen.RowIsOn(row)) continue;
    const std::string text = WithoutTrailingSpaces(screen.Text(row));
    if (!text.empty()) hidden.push_back('"' + text + '"');
  }
  if (hidden.empty()) return DisplayStateText(screen);
  return fmt::format("{} Hidden: {}.", DisplayStateText(screen), JoinTexts(hidden, " and "));
}

Markup UncertaintyHtml(const Screen& screen) {
  std::vector<std::string> sentences = {UncertaintyText(screen)};
  const std::vector<Dots> cells = ScreenDots(screen, kDotRows);
  if (std::any_of(cells.begin(), cells.end(), [](const Dots& dots) {
        return std::count(dots.begin(), dots.end(), Cell()) > 0;
      })) {
    sentences.emplace_back("Chequered dots were not seen being written.");
  }
  Markup doubts = Element("p.doubt", JoinTexts(sentences, " "));
  if (screen.unplaced.empty()) return doubts;
  return doubts + Element("p.doubt", "Written at an unknown address: " +
                                         Element("code", UnplacedText(screen)));
}

// One state of the screen, as an item of the hidden list that report.js reads.
Markup Frame(const ModuleDrawing& drawing, const Screen& screen, const std::string& title,
             Patterns& patterns) {
  std::vector<std::size_t> cells;
  for (const Dots& dots : ScreenDots(screen, drawing.grid().dot_rows))
    cells.push_back(patterns.IndexOf(dots));
  return Element("li",
                 {{"data-cells", fmt::format("{}", fmt::join(cells, " "))},
                  {"data-blink", std::to_string(drawing.BlinkingCell(screen).value_or(-1))}},
                 Element("b", title) + " " + StateAndHiddenText(screen));
}

std::string FrameTitle(const ScreenHistory::Frame& frame, const Conditions& conditions) {
  if (!frame.transfer) return "At the start.";
  return fmt::format("{}, transfer {}: {}.", Format(frame.transfer->end), frame.transfer->number,
                     LongCaption(*frame.transfer, conditions));
}

// The slider and the buttons. They need report.js, so they are hidden until that shows them.
Markup Controls(std::size_t last) {
  const auto button = [](std::string_view id, std::string_view label) {
    return Element("button", {{"id", id}, {"type", "button"}}, label);
  };
  const std::string end = std::to_string(last);
  return Element("div.controls", {{"hidden", ""}},
                 button("play", "Play") +
                     Element("input",
                             {{"id", "history"},
                              {"type", "range"},
                              {"max", end},
                              {"value", end},
                              {"autocomplete", "off"},
                              {"aria-label", "The screen's history"}},
                             {}) +
                     button("save-png", "Save PNG") + button("save-svg", "SVG"));
}

}  // namespace

Markup DisplayHtml(const Result& result, const ScreenHistory& history) {
  const std::vector<ScreenHistory::Frame>& frames = history.frames();
  const bool tall =
      result.screen.tall_font || std::any_of(frames.begin(), frames.end(), [](const auto& frame) {
        return frame.screen.tall_font && frame.screen.display_on;
      });
  const ModuleDrawing drawing(
      result.conditions.part,
      {.tall_font = tall, .backlight_on = result.screen.backlight_on.value_or(true)});
  Patterns patterns;
  Markup list;
  for (const ScreenHistory::Frame& frame : frames)
    list += Frame(drawing, frame.screen, FrameTitle(frame, result.conditions), patterns);
  list += Frame(drawing, result.screen, "At the end.", patterns);

  const DotGrid& grid = drawing.grid();
  const std::string layout = fmt::format(
      R"({{"left":{},"top":{},"columns":{},"cellWidth":{},"cellHeight":{},"dotWidth":{},"dotHeight":{},"gap":{}}})",
      grid.left, grid.top, grid.columns, grid.CellWidth(), grid.CellHeight(), grid.dot_width,
      grid.dot_height, grid.dot_gap);
  Markup caption = Element("p", {{"id", "moment"}}, StateAndHiddenText(result.screen)) +
                   UncertaintyHtml(result.screen);
  if (history.stride() > 1) {
    caption += Element("p.omitted", fmt::format("Left out: after its first {} states, the history "
                                                "looks at the screen once in about {} transfers.",
                                                ScreenHistory::kFrames, history.stride()));
  }
  return Element("figure.display", Element("div", {{"id", "module"}},
                                           Markup::Raw(ScreenSvg(drawing, result.screen))) +
                                       Controls(frames.size()) +
                                       Element("ol",
                                               {{"id", "frames"},
                                                {"hidden", ""},
                                                {"data-grid", layout},
                                                {"data-patterns", patterns.text()}},
                                               list) +
                                       Element("figcaption", caption));
}

}  // namespace lcdcheck

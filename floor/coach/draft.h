#pragma once

#include <map>

#include "floor/floor.h"
#include "floor/outcome.h"

namespace outcry {

/// A drill in the parts that its author works on.
struct Draft {
  using Lines = std::vector<std::string>;

  std::string title;
  Lines notes;  ///< Shown with the task.
  std::string task;
  Lines hints;
  Lines lesson;  ///< Shown with the verdict.
  bool varies = true;

  /// Lines of the file. A bare "note" marks the place of the next of `notes`.
  Lines scene;
  Lines answer;
  Lines fixed;                                   ///< What its "fixed:" comments say.
  std::map<std::string, std::string> otherSide;  ///< By the prose that each stands under.

  /// Takes a drill, or any scenario, apart. Throws ParseError.
  static Draft read(std::string_view text);
  [[nodiscard]] std::string text() const;

  /// Sets the scene and the answer from the commands that were played. A part that is as it was
  /// keeps its lines. Otherwise the scene is cut down to what matters, and the answer is given
  /// expectations.
  void take(const Lines& sceneCommands, const Lines& answerCommands);
  /// Why it is not ready to be saved, if it is not.
  [[nodiscard]] std::optional<std::string> fault() const;
};

/// The commands among lines of a scenario, as the journal would have them.
Draft::Lines commandsIn(const Draft::Lines& lines);

/// A command's line with the few expectations that a drill needs: any rejection, and in an answer
/// its trades and what is left of its order.
Draft::Lines pinned(const AnyCommand& command, const Outcome& outcome, const Floor& floor,
                    bool inAnswer);

}  // namespace outcry

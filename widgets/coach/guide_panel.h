#pragma once

#include "widgets/kit/reader.h"
#include "widgets/panel.h"

namespace outcry {

/// The scenario's notes, the current line and its expectations; or a drill's task and verdict.
class GuidePanel : public Panel {
  Q_OBJECT

 public:
  explicit GuidePanel(Desk& desk);

 signals:
  void nextDrillWanted();
  void leavingWanted();

 protected:
  void refresh() override;

 private:
  void addNotes(Reader::Paragraphs& text, std::size_t step, Tone tone) const;
  void addNote(Reader::Paragraphs& text, std::size_t step, const std::string& note,
               Tone tone) const;
  [[nodiscard]] Reader::Paragraphs story() const;
  [[nodiscard]] Reader::Paragraphs lesson(const Drill& drill) const;

  Reader* reader_;
  QWidget* drillButtons_;
  bool checked_ = false;  ///< The user asked for the verdict before the drill had one.
};

}  // namespace outcry

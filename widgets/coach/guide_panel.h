#pragma once

#include "widgets/kit/reader.h"
#include "widgets/panel.h"

namespace outcry {

/// The scenario's notes, the current line and its expectations; or a drill's task and verdict.
class GuidePanel : public Panel {
  Q_OBJECT

 public:
  /// Something other than practice that the user is doing, such as sitting an exam.
  struct Errand {
    Reader::Paragraphs text;  ///< Above any task. Nothing is said of the attempt.
    QList<QAction*> actions;  ///< In the place of the drill's buttons.
    bool operator==(const Errand&) const = default;
  };

  explicit GuidePanel(Desk& desk);

  void setErrand(std::optional<Errand> errand);
  /// A few words above an errand's buttons, which may change often.
  void setStatus(const QString& text, Tone tone) { status_->say(text, tone); }
  /// These two last until another floor opens. The first is shown until the attempt begins.
  void setIntroduction(Reader::Paragraphs text);
  void setHintsGiven(std::size_t count);

 signals:
  void nextDrillWanted();
  void variationWanted();
  void leavingWanted();
  /// The user has asked for help, and has now had so many hints.
  void helped(std::size_t hints, bool sawAnswer);

 protected:
  void refresh() override;

 private:
  void makeDrillButtons();
  void giveHint();
  void addNotes(Reader::Paragraphs& text, std::size_t step, Tone tone) const;
  void addNote(Reader::Paragraphs& text, std::size_t step, const std::string& note,
               Tone tone) const;
  void addScene(Reader::Paragraphs& text, const Drill& drill) const;
  [[nodiscard]] Reader::Paragraphs story() const;
  [[nodiscard]] Reader::Paragraphs task(const Drill& drill, const Drill::Verdict& verdict) const;
  [[nodiscard]] Reader::Paragraphs lesson(const Drill& drill) const;

  Reader* reader_;
  Label* status_;
  QWidget* drillButtons_;
  QWidget* errandButtons_;
  QList<QAction*> errandActions_;
  std::optional<Errand> errand_;
  Reader::Paragraphs introduction_;
  std::size_t hints_ = 0;
  bool checked_ = false;  ///< The user asked for the verdict before the drill had one.
};

}  // namespace outcry

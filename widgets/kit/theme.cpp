#include "widgets/kit/theme.h"

#include <QApplication>
#include <QPainter>
#include <QProxyStyle>
#include <QStyleOption>
#include <QToolTip>
#include <array>

namespace outcry {
namespace {

struct Scheme {
  QRgb window;
  QRgb base;
  QRgb stripe;
  QRgb button;
  QRgb line;
  QRgb selection;
  std::array<QRgb, 10> tones;  ///< In the order of Tone.
};

constexpr Scheme kDark{0x1C2128,
                       0x11151A,
                       0x161B21,
                       0x2D343E,
                       0x3A424D,
                       0x24466E,
                       {0xE2E7ED, 0x939EAB, 0x4FD18B, 0xFF8078, 0xF5C84C, 0xC3A0FF, 0x4FD18B,
                        0xFFB057, 0xFF8078, 0x62AEFF}};
constexpr Scheme kLight{0xECEFF3,
                        0xFFFFFF,
                        0xF5F7F9,
                        0xF8F9FB,
                        0xB9C1CB,
                        0xC6DFFB,
                        {0x1B2027, 0x5B6572, 0x0B7340, 0xC0271F, 0x855C00, 0x6B3AC2, 0x0B7340,
                         0xA34F00, 0xC0271F, 0x0B5CC2}};

/// Fusion, with the states that it draws too faintly on a dark palette made plain.
class Style : public QProxyStyle {
 public:
  Style() : QProxyStyle("fusion") {}

  void drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                     const QWidget* widget) const override {
    QProxyStyle::drawPrimitive(element, option, painter, widget);
    const bool lit = element == PE_PanelButtonTool && option->state.testFlag(State_On);
    if (!lit && element != PE_IndicatorCheckBox && element != PE_PanelLineEdit) return;
    const bool focused = option->state.testFlag(State_HasFocus);
    QColor line = option->palette.mid().color();
    if (element == PE_IndicatorCheckBox && option->state.testFlag(State_Enabled)) {
      line = colourOf(Tone::Dim);
    }
    if (element == PE_PanelLineEdit) {
      const auto* frame = qstyleoption_cast<const QStyleOptionFrame*>(option);
      if (frame == nullptr || frame->lineWidth == 0) return;
    }
    painter->save();
    painter->setPen(lit || focused ? colourOf(Tone::Accent) : line);
    painter->setBrush(lit ? QBrush{washOf(Tone::Accent, 0.3)} : QBrush{});
    painter->drawRect(option->rect.adjusted(0, 0, -1, -1));
    painter->restore();
  }

  int pixelMetric(PixelMetric metric, const QStyleOption* option,
                  const QWidget* widget) const override {
    return metric == PM_HeaderMargin ? 4 : QProxyStyle::pixelMetric(metric, option, widget);
  }
};

const Scheme& current() {
  return QGuiApplication::palette().color(QPalette::Base).lightness() < 128 ? kDark : kLight;
}

}  // namespace

void applyTheme(Theme theme) {
  if (dynamic_cast<Style*>(QApplication::style()) == nullptr) QApplication::setStyle(new Style);
  const Scheme& scheme = theme == Theme::Dark ? kDark : kLight;
  const QColor text{scheme.tones[static_cast<std::size_t>(Tone::Plain)]};
  const QColor dim{scheme.tones[static_cast<std::size_t>(Tone::Dim)]};
  QPalette palette{QColor{scheme.button}, QColor{scheme.window}};
  palette.setColor(QPalette::Base, scheme.base);
  palette.setColor(QPalette::AlternateBase, scheme.stripe);
  palette.setColor(QPalette::ToolTipBase, scheme.button);
  palette.setColor(QPalette::Mid, scheme.line);
  palette.setColor(QPalette::Highlight, scheme.selection);
  palette.setColor(QPalette::Link, scheme.tones[static_cast<std::size_t>(Tone::Accent)]);
  palette.setColor(QPalette::PlaceholderText, dim);
  for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText,
                          QPalette::HighlightedText, QPalette::ToolTipText}) {
    palette.setColor(role, text);
    palette.setColor(QPalette::Disabled, role,
                     theme == Theme::Dark ? dim.darker(130) : dim.lighter(150));
  }
  palette.setColor(QPalette::Disabled, QPalette::Base, scheme.window);
  palette.setColor(QPalette::Disabled, QPalette::Light, scheme.window);
  QApplication::setPalette(palette);
  QToolTip::setPalette(palette);
}

QColor colourOf(Tone tone) { return current().tones[static_cast<std::size_t>(tone)]; }

QColor washOf(Tone tone, double strength) {
  const QColor base{current().base};
  const QColor top = colourOf(tone);
  const auto mix = [&](int under, int over) { return qRound(under + (strength * (over - under))); };
  return {mix(base.red(), top.red()), mix(base.green(), top.green()), mix(base.blue(), top.blue())};
}

}  // namespace outcry

#pragma once

#include <QDialog>
#include <QDialogButtonBox>
#include <QPushButton>
#include <QScreen>

#include "widgets/kit/controls.h"

namespace outcry {

// What the coach's dialogs share.

inline QPushButton* addButton(QDialogButtonBox* buttons, const QString& name, const QString& text,
                              const std::function<void()>& run) {
  QPushButton* button = buttons->addButton(text, QDialogButtonBox::ActionRole);
  button->setObjectName(name + "Button");
  QObject::connect(button, &QPushButton::clicked, buttons, run);
  return button;
}

/// `characters` is its size in columns and lines. It deletes itself when it closes.
inline void layOut(QDialog& dialog, const QString& name, const QString& title, QLayout* layout,
                   QSize characters) {
  layout->setContentsMargins(8, 8, 8, 8);
  dialog.setLayout(layout);
  dialog.setObjectName(name);
  dialog.setWindowTitle(title);
  dialog.setAttribute(Qt::WA_DeleteOnClose);
  QObject::connect(dialog.findChild<QDialogButtonBox*>(), &QDialogButtonBox::rejected, &dialog,
                   &QDialog::reject);
  const QFontMetrics metrics = dialog.fontMetrics();
  const QSize wanted{characters.width() * metrics.horizontalAdvance('0'),
                     characters.height() * metrics.height()};
  dialog.resize(wanted.boundedTo(dialog.screen()->availableSize()));
}

}  // namespace outcry

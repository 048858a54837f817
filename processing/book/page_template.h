#pragma once

#include <qgslayoutitemmap.h>
#include <qgsprintlayout.h>

#include <memory>

namespace rectcover::host::book {

/// The user's own design of a page, from a .qpt file. For the main thread, but for the sizes.
class PageTemplate {
 public:
  /// Throws unless the file is a layout template with a map.
  explicit PageTemplate(QString path);

  [[nodiscard]] std::unique_ptr<QgsPrintLayout> load(QgsProject& project) const;
  [[nodiscard]] const QString& path() const { return path_; }
  /// In millimetres.
  [[nodiscard]] QSizeF paper() const { return paper_; }
  [[nodiscard]] QSizeF frame() const { return frame_; }

 private:
  QString path_;
  QByteArray text_;
  QSizeF paper_;
  QSizeF frame_;
};

/// The map whose id is "Map", or else the largest. Null if there is none.
QgsLayoutItemMap* mainMapOf(const QgsLayout& layout);

}  // namespace rectcover::host::book

#pragma once

#include <qgslayoutitemmap.h>
#include <qgsprintlayout.h>

#include <memory>

namespace rectcover::host::book {

/// The user's own design of a page, from a .qpt file or a print layout. Only the constructors and
/// load() need the main thread.
class PageTemplate {
 public:
  /// Throws unless the file is a layout template with a map.
  explicit PageTemplate(QString path);
  /// A print layout of the project, as it is now, with the map that is to show the sheets.
  explicit PageTemplate(const QgsLayoutItemMap& map);

  [[nodiscard]] std::unique_ptr<QgsPrintLayout> load(QgsProject& project) const;
  /// Or the name of the layout.
  [[nodiscard]] const QString& path() const { return path_; }
  /// In millimetres.
  [[nodiscard]] QSizeF paper() const { return paper_; }
  [[nodiscard]] QSizeF frame() const { return frame_; }
  [[nodiscard]] int pageCount() const { return pageCount_; }
  /// The map theme that its map follows, if any.
  [[nodiscard]] const QString& theme() const { return theme_; }
  /// Whether one of its expressions names this field.
  [[nodiscard]] bool uses(const char* field) const { return text_.contains(field); }

 private:
  void measure();

  QString path_;
  QString base_;  ///< The file to which its paths are relative.
  QString mapUuid_;
  QByteArray text_;
  QSizeF paper_;
  QSizeF frame_;
  int pageCount_ = 1;
  QString theme_;
};

/// The map that was chosen for the sheets, or the one whose id is "Map", or else the largest. Null
/// if there is none.
QgsLayoutItemMap* mainMapOf(const QgsLayout& layout);

}  // namespace rectcover::host::book

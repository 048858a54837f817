// The way into this folder: from sheets to an atlas in the project and a PDF.
#pragma once

#include <QSizeF>

#include <optional>

#include "processing/book/book_options.h"
#include "processing/writing/outputs.h"

namespace rectcover::host {

struct BookContent {
  /// Rectangles with page fields. Those of a batch in degrees are rectangles in their field `crs`.
  Table sheets;
  /// Any geometries, in any CRS. May be empty.
  Table target = {};
  /// In millimetres, either way round. The map is centred on it, which gives the margin. Without
  /// it, a standard paper is chosen.
  std::optional<QSizeF> paper = {};
};

class Book {
 public:
  Book() = default;
  /// Call on the main thread. Reads the parameters of rectcover:book that the algorithm has.
  explicit Book(Run& run);

  /// Sets the output PDF if it is wanted, and adds the print layouts to the project if the
  /// algorithm has a LAYOUT_NAME. Returns the name of the atlas there, or nothing. Call on any
  /// thread: each page is one short job for the main thread. Progress runs from 0 to 1.
  QString print(const BookContent& content, Run& run, Outputs& outputs) const;

 private:
  book::BookOptions options_;
};

/// A layer's features as they are, valid or not.
Table tableOf(const LayerSource& layer, Reporter& reporter);

}  // namespace rectcover::host

// The way into this folder: from sheets to an atlas in the project and a PDF.
#pragma once

#include <QSizeF>

#include <optional>

#include "processing/book/book_options.h"
#include "processing/reading/map_frame.h"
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

struct MadeBook {
  QString layout;  ///< The name of the atlas in the project, or nothing.
  std::size_t mapPages = 0;
};

class Book {
 public:
  Book() = default;
  /// Call on the main thread. Reads the parameters of rectcover:book that the algorithm has.
  explicit Book(Run& run);
  /// Likewise, for an algorithm that makes its own sheets. If the frame is a print layout's, and
  /// the sheets keep its orientation, that layout is the design of the pages.
  static Book ofSheets(Run& run, const MapFrame& frame, bool keepsOrientation);

  /// Sets the outputs PDF and PAGE_FOLDER if they are wanted, and adds the print layouts to the
  /// project if the algorithm has a LAYOUT_NAME. Call on any thread: each page is one short job for
  /// the main thread. Progress runs from 0 to 1.
  MadeBook print(const BookContent& content, Run& run, Outputs& outputs) const;

 private:
  book::BookOptions options_;
};

/// A layer's features as they are, valid or not.
Table tableOf(const LayerSource& layer, Reporter& reporter);

}  // namespace rectcover::host

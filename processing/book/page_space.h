// Finds room on one page for the labels of a strip map.
#pragma once

#include <span>
#include <vector>

#include "processing/book/book_plan.h"

namespace rectcover::host::book {

/// Places are in millimetres from the middle of the map, to the right and upwards on the paper.
class PageSpace {
 public:
  /// `route` holds points of the route on the map, about a millimetre apart.
  PageSpace(const BookPage& page, const std::vector<Point>& route);

  [[nodiscard]] QgsVector onPaper(Point onMap) const;
  [[nodiscard]] Point onMap(QgsVector onPaper) const;

  /// How far a line may reach each way from a place on the route before it meets the route again.
  [[nodiscard]] double clearReach(QgsVector from, QgsVector along) const;
  /// Makes labels avoid a line that is drawn.
  void addLine(QgsVector from, QgsVector to);
  /// Takes the first of the places where the label is clearest of lines and other labels, and
  /// moves it wholly onto the map. `along` is the text's direction. Empty if the label
  /// `mayBeLeftOut` and would lie on another everywhere.
  std::optional<QgsVector> place(QSizeF size, QgsVector along, std::span<const QgsVector> centres,
                                 bool mayBeLeftOut = false);
  /// Takes the first of the places where the label is wholly clear and on the map, if there is one.
  std::optional<QgsVector> placeClear(QSizeF size, QgsVector along,
                                      std::span<const QgsVector> centres);

 private:
  struct Label {
    QgsVector centre;
    QgsVector along;
    QSizeF size;

    /// Half its extent in a direction.
    [[nodiscard]] double reach(QgsVector direction) const;
    [[nodiscard]] bool meets(const Label& other) const;
  };

  /// The label with some air round it, moved onto the map.
  [[nodiscard]] Label trialAt(QgsVector centre, QgsVector along, QSizeF size) const;
  /// With other labels, and with the points of lines.
  [[nodiscard]] std::pair<std::ptrdiff_t, std::ptrdiff_t> clashesOf(const Label& label) const;

  const BookPage& page_;
  std::vector<QgsVector> drawn_;  ///< The route's points come first.
  std::size_t routeSize_;
  std::vector<Label> labels_;
};

/// Centres for a level label all round a place and `gap` from it, the side `towards` first.
std::vector<QgsVector> placesRound(QgsVector place, QgsVector towards, QSizeF size,
                                   std::initializer_list<double> gaps);

}  // namespace rectcover::host::book

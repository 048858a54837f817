#include "processing/book/overview_plan.h"

#include <qgscoordinatetransform.h>
#include <qgsspatialindex.h>

#include <algorithm>
#include <span>

#include "rectcover/box.h"
#include "rectcover/target.h"

namespace rectcover::host::book {
namespace {

constexpr double kLeastNumber = 6;
constexpr double kLargestNumber = 13;
/// The millimetres that a digit needs for each point of its size, with its share of the gaps.
constexpr double kDigitWidth = 1 / 2.6;

using Sheets = std::span<const BookPage*>;

Point middleOf(const BookPage* page) {
  return rotated(centreOf(page->sheet.box), page->sheet.angle);
}

QgsRectangle extentOf(Sheets sheets) {
  Box box = kNoBox;
  for (const BookPage* page : sheets) box = hull(box, boxInFrame(page->sheet, 0));
  box = grown(box, 0.02 * std::max(box.width(), box.height()));
  return QgsRectangle(box.x0, box.y0, box.x1, box.y1);
}

class NumberRoom {
 public:
  NumberRoom(Sheets sheets, const QgsRectangle& extent, QSizeF map)
      : sheets_(sheets),
        millimetres_(std::min(map.width() / extent.width(), map.height() / extent.height())) {
    for (const BookPage* page : sheets) {
      digits_ = std::max(digits_, static_cast<double>(QString::number(page->number).size()));
    }
  }

  /// As large as fits the smallest sheet, but legible.
  [[nodiscard]] double points() const {
    double size = kLargestNumber;
    for (const BookPage* page : sheets_) size = std::min(size, fitting(page));
    return std::max(size, kLeastNumber);
  }

  /// Those whose number is larger than they are, and would run into another.
  [[nodiscard]] std::vector<const BookPage*> crowded() const {
    QgsSpatialIndex index;
    for (const BookPage* page : sheets_) index.addFeature(page->number, placeOf(page));
    std::vector<const BookPage*> pages;
    for (const BookPage* page : sheets_) {
      if (fitting(page) < kLeastNumber && index.intersects(placeOf(page)).size() > 1) {
        pages.push_back(page);
      }
    }
    return pages;
  }

 private:
  [[nodiscard]] double fitting(const BookPage* page) const {
    const double side = std::min(page->sheet.box.width(), page->sheet.box.height());
    return side * millimetres_ / kDigitWidth / digits_;
  }

  [[nodiscard]] QgsRectangle placeOf(const BookPage* page) const {
    const Point middle = middleOf(page);
    const double digit = kLeastNumber * kDigitWidth / millimetres_;
    return QgsRectangle::fromCenterAndSize({middle.x, middle.y}, 0.85 * digits_ * digit, digit);
  }

  Sheets sheets_;
  double millimetres_;
  double digits_ = 2;
};

/// Cuts across the longer side, at a wide gap if there is one, until all numbers can be read.
void addViews(Sheets sheets, const OverviewPage& page, std::vector<DetailView>& views,
              Reporter& reporter) {
  reporter.throwIfCancelled();
  const QgsRectangle extent = extentOf(sheets);
  for (const bool isInset : {true, false}) {
    const NumberRoom room(sheets, extent, (isInset ? page.inset(0) : page.map).size());
    if (!room.crowded().empty()) continue;
    DetailView& view = views.emplace_back(DetailView{"", {}, extent, room.points(), isInset});
    for (const BookPage* sheet : sheets) view.pages.push_back(sheet->number);
    std::ranges::sort(view.pages);
    return;
  }
  const bool isWide = extent.width() / page.map.width() > extent.height() / page.map.height();
  const auto along = [&](const BookPage* sheet) {
    return isWide ? middleOf(sheet).x : middleOf(sheet).y;
  };
  std::ranges::stable_sort(sheets, {}, along);
  const double middle = (along(sheets.front()) + along(sheets.back())) / 2;
  std::size_t cut = 1;
  double best = -kInfinity;
  for (std::size_t index = 1; index < sheets.size(); ++index) {
    const double before = along(sheets[index - 1]);
    const double after = along(sheets[index]);
    const double merit = (after - before) - std::abs((before + after) / 2 - middle) / 2;
    if (merit <= best) continue;
    best = merit;
    cut = index;
  }
  addViews(sheets.first(cut), page, views, reporter);
  addViews(sheets.subspan(cut), page, views, reporter);
}

/// A to Z, then AA.
QString lettersFor(std::size_t index) {
  const QChar last('A' + static_cast<int>(index % 26));
  return index < 26 ? QString(last) : lettersFor(index / 26 - 1) + last;
}

}  // namespace

OverviewPage::OverviewPage(const BookPlan& plan, std::optional<bool> isLeft)
    : paper(plan.binding.turned(
          plan.paper, {plan.parts.front().extent.width(), plan.parts.front().extent.height()})),
      room(plan.binding.roomOn(paper, 10, isLeft)),
      map(room.adjusted(0, 11, 0, -10)) {}

QRectF OverviewPage::inset(int number) const {
  constexpr double kBetween = 7;
  const QSizeF size = (map.size() - QSizeF(kBetween, kBetween)) / 2;
  const QPointF corner(number % 2 == 0 ? map.left() : map.right() - size.width(),
                       number < 2 ? map.top() : map.bottom() - size.height());
  return {corner, size};
}

OverviewPlan overviewPlanOf(const BookPart& part, const BookPlan& plan, Reporter& reporter) {
  std::vector<const BookPage*> sheets;
  for (const auto& [number, page] : part.pages) sheets.push_back(&page);
  const NumberRoom room(sheets, part.extent, OverviewPage(plan, false).map.size());
  OverviewPlan overview{room.points(), {}};
  std::vector<const BookPage*> crowded = room.crowded();
  if (!crowded.empty()) addViews(crowded, OverviewPage(plan, {}), overview.details, reporter);
  std::ranges::sort(overview.details, {}, [](const DetailView& view) {
    return std::pair(view.isInset, view.pages.front());
  });
  // An inset would be alone on its page.
  if (std::ranges::count(overview.details, true, &DetailView::isInset) == 1) {
    overview.details.back().isInset = false;
  }
  for (std::size_t index = 0; index < overview.details.size(); ++index) {
    overview.details[index].name = lettersFor(index);
  }
  return overview;
}

std::vector<OwnTable> detailTablesOf(const std::vector<OverviewPlan>& overviews,
                                     const BookPlan& plan,
                                     const QgsCoordinateTransformContext& context) {
  Table table{compat::WkbType::Polygon,
              plan.parts.size() == 1 ? plan.parts.front().crs : plan.sheets->crs};
  table.fields.append(compat::integerField("book_part"));
  table.fields.append(compat::textField("key_view"));
  for (std::size_t part = 0; part < overviews.size(); ++part) {
    const QgsCoordinateTransform transform(plan.parts[part].crs, table.crs, context);
    for (const DetailView& view : overviews[part].details) {
      table.rows.push_back({moved(QgsGeometry::fromRect(view.extent).densifyByCount(8), transform),
                            QgsAttributes() << static_cast<qlonglong>(part + 1) << view.name});
    }
  }
  if (table.rows.empty()) return {};
  return {{LayerRole::Details, std::move(table)}};
}

}  // namespace rectcover::host::book

#include "processing/book/page_design.h"

#include <qgsfillsymbol.h>
#include <qgslayoutitemmapoverview.h>
#include <qgslayoutpagecollection.h>
#include <qgslayoututils.h>

#include <algorithm>
#include <functional>

#include "processing/base/compat.h"
#include "processing/book/credits.h"
#include "processing/book/edge_references.h"
#include "processing/book/layer_styles.h"
#include "processing/book/page_table.h"
#include "rectcover/box.h"

namespace rectcover::host::book {
namespace {

/// Between the map's frame and what stands next to it.
constexpr double kGap = 0.3;

class PageDesigner {
 public:
  PageDesigner(QgsProject& project, const BookPlan& plan)
      : plan_(plan),
        margin_(plan.margin),
        paperWidth_(lengthOf("paper_w", [&](QSizeF frame) { return paperOf(frame).width(); })),
        paperHeight_(lengthOf("paper_h", [&](QSizeF frame) { return paperOf(frame).height(); })),
        mapWidth_(lengthOf("map_w", &QSizeF::width)),
        mapHeight_(lengthOf("map_h", &QSizeF::height)),
        side_(plan.binding.sideOf(plan.parts.front().pages.begin()->second.frame, 0)),
        middleX_(shifted(half(paperWidth_), side_.shift.x(), "shift_x")),
        middleY_(shifted(half(paperHeight_), side_.shift.y(), "shift_y")),
        left_(middleX_ - half(mapWidth_)),
        top_(middleY_ - half(mapHeight_)),
        right_(middleX_ + half(mapWidth_)),
        bottom_(middleY_ + half(mapHeight_)),
        layout_(newLayout(project, {paperWidth_.value(), paperHeight_.value()})),
        map_(addMap(*layout_, "Map", {left_, top_, mapWidth_, mapHeight_}, plan.parts.front())) {
    if (paperWidth_.varies()) {
      define(*layout_->pageCollection()->page(0), ItemProperty::ItemWidth, paperWidth_.text());
      define(*layout_->pageCollection()->page(0), ItemProperty::ItemHeight, paperHeight_.text());
    }
    forEachPage([&](const BookPage& page) {
      leastWidth_ = std::min(leastWidth_, page.frame.width());
      widestNumber_ =
          QString(std::max(widestNumber_.size(), QString::number(page.number).size()), '0');
    });
    if (leastWidth_ < margin_.rowWidth) {
      rowStart_ = middleX_ - half(larger(mapWidth_, margin_.rowWidth));
      rowEnd_ = middleX_ + half(larger(mapWidth_, margin_.rowWidth));
    }
  }

  std::unique_ptr<QgsPrintLayout> design(const QString& title) && {
    addHeader(title);
    addFooter();
    for (const Side side : {Up, Right, Down, Left}) addReferences(side);
    if (!margin_.isNarrow()) addLocator();
    return std::move(layout_);
  }

 private:
  void forEachPage(const std::function<void(const BookPage&)>& visit) const {
    for (const BookPart& part : plan_.parts) {
      for (const auto& [number, page] : part.pages) visit(page);
    }
  }

  [[nodiscard]] QSizeF paperOf(QSizeF frame) const { return turnedLike(plan_.paper, frame); }

  [[nodiscard]] Length lengthOf(const char* field,
                                const std::function<double(QSizeF)>& ofFrame) const {
    const double first = ofFrame(plan_.parts.front().pages.begin()->second.frame);
    bool varies = false;
    forEachPage([&](const BookPage& page) { varies = varies || ofFrame(page.frame) != first; });
    return {first, varies ? field : ""};
  }

  [[nodiscard]] Length shifted(const Length& middle, double first, const char* field) const {
    return plan_.binding.gutter > 0 ? middle + Length(first, field) : middle;
  }

  /// The first page is a right-hand one.
  [[nodiscard]] Length onLeftPage(const Length& left, const Length& right) const {
    if (!plan_.binding.isDuplex) return right;
    return {right.value(), QString("if(left_page, %1, %2)").arg(left.text(), right.text())};
  }

  /// A right-hand page that lies on its side has its lower edge on the outside.
  [[nodiscard]] Length withFootOutside(const Length& then, const Length& otherwise) const {
    if (margin_.lowerIndent == 0) return otherwise;
    return {side_.isSideways ? then.value() : otherwise.value(),
            QString("if(sideways AND NOT left_page, %1, %2)").arg(then.text(), otherwise.text())};
  }

  [[nodiscard]] QFont font(double points, bool bold = false) const {
    return bookFont(points * margin_.zoom, bold);
  }

  void addHeader(const QString& title) {
    const Length y = top_ - (kGap + margin_.outerRow + margin_.row);
    const Length start = rowStart_ + onLeftPage(margin_.numberWidth, 0);
    const Length end = rowEnd_ - onLeftPage(0, margin_.numberWidth);
    const double room = margin_.isNarrow() ? margin_.titleWidth
                                           : std::max(leastWidth_, margin_.rowWidth) -
                                                 margin_.numberWidth - margin_.distanceWidth;

    QString longest;
    QFont titleFont = font(8.5, true);
    for (const BookPart& part : plan_.parts) {
      const QString heading = headingOf(part, title);
      if (heading.size() > longest.size()) longest = heading;
      titleFont = fitted(titleFont, heading, room);
    }
    QString text = "[% book_title %]";
    if (constexpr double kLeastPoints = 6.5; titleFont.pointSizeF() < kLeastPoints) {
      const double share = 0.85 * titleFont.pointSizeF() / kLeastPoints;
      text = QString("[% regexp_replace(book_title, '^(.{%1}).{2,}', '\\\\1…') %]")
                 .arg(static_cast<int>(share * static_cast<double>(longest.size())));
      titleFont.setPointSizeF(kLeastPoints);
    }
    addLabel(*layout_, "Title", text, titleFont, {start, y, room, margin_.row}, Qt::AlignLeft);
    if (margin_.distanceWidth > 0) {
      addLabel(*layout_, "Distance", "[% route_text %]", font(8),
               {end - margin_.distanceWidth, y, margin_.distanceWidth, margin_.row},
               Qt::AlignRight);
    }
    addNumber(y);
    const double side = std::min(margin_.width - 1.5, 7.2 * margin_.zoom);
    Length x = rowStart_ - (1 + side);
    // A row that is wider than the map leaves a left-hand page no room for it on the outside.
    if (leastWidth_ < margin_.rowWidth) x = onLeftPage(rowEnd_ + 1, x);
    addNorthArrow(*map_, {x, top_ - (kGap + side), side, side});
  }

  /// A label's alignment cannot change from page to page, so facing pages have two.
  void addNumber(const Length& y) {
    const double width = margin_.numberWidth;
    const double height = margin_.outerRow + margin_.row;
    const QFont size = fitted(font(margin_.isNarrow() ? 8.5 : 16, true), widestNumber_, width);
    const bool isDuplex = plan_.binding.isDuplex;
    addLabel(*layout_, "Page number",
             isDuplex ? "[% if(left_page OR sideways, '', page) %]" : "[% page %]", size,
             {rowEnd_ - width, y, width, height}, Qt::AlignRight);
    if (!isDuplex) return;
    addLabel(*layout_, "Page number at the left", "[% if(left_page OR sideways, page, '') %]", size,
             {rowStart_, withFootOutside(bottom_ + kGap, y), width, height}, Qt::AlignLeft);
  }

  void addFooter() {
    const Length start = rowStart_ + withFootOutside(margin_.lowerIndent, 0);
    const Length y = bottom_ + (kGap + margin_.outerRow);
    addLabel(*layout_, "Scale", "[% scale_text %]", font(7.5),
             {start, y, margin_.ratioWidth, margin_.row}, Qt::AlignLeft);
    addScaleBar(*map_, plan_.parts.front(),
                plan_.parts.front().pages.begin()->second.groundLength(),
                {start + margin_.ratioWidth, y, margin_.barWidth, margin_.row}, margin_.zoom);
    const double locatorWidth = margin_.hasLocatorBeside() ? 0 : margin_.locator.width();
    const double scaleWidth = margin_.ratioWidth + margin_.barWidth;
    const double spare = std::max(leastWidth_, margin_.rowWidth) - margin_.lowerIndent -
                         scaleWidth - margin_.turningWidth - locatorWidth - 1;
    if (!margin_.isNarrow() && spare > 0) {
      const double height = std::min(1.3 * margin_.row, margin_.width - margin_.outerRow - 2);
      addCreditsLabel(*layout_, {start + scaleWidth, y, spare, height});
    }
    if (!plan_.isStrip()) return;

    const double width = margin_.turningWidth / 2 - 1;
    Length x = rowEnd_ - (locatorWidth + margin_.turningWidth);
    const QString previous = plan_.words.printed("Previous: %1");
    const QString next = plan_.words.printed("Next: %1");
    const QFont turning = fitted(fitted(font(7.5), previous.arg(widestNumber_), width),
                                 next.arg(widestNumber_), width);
    for (const auto& [id, field, text] :
         {std::tuple{"Previous", "page_prev", previous}, {"Next", "page_next", next}}) {
      auto* label = addLabel(*layout_, id, "[% " + expressionOf(text, field) + " %]", turning,
                             {x, y, width, margin_.row}, Qt::AlignRight);
      linkLabel(*label, field);
      x = x + width;
    }
  }

  [[nodiscard]] ItemPlace placeOfReference(Side side, const QString& offset) const {
    const auto along = [&](const Length& middle, double size) {
      return middle - size / 2 + Length(0, QString("coalesce(to_real(%1), 0)").arg(offset));
    };
    if (side == Up || side == Down) {
      return {along(middleX_, margin_.referenceWidth),
              side == Up ? top_ - (kGap + margin_.row) : bottom_ + kGap, margin_.referenceWidth,
              margin_.row};
    }
    const double width = std::min(margin_.width - 1, 6.5 * margin_.zoom);
    return {side == Left ? left_ - (kGap + width) : right_ + kGap, along(middleY_, 2 * margin_.row),
            width, 2 * margin_.row};
  }

  void addReferences(Side side) {
    // Spare labels let the page serve as a template for other sheets.
    std::size_t count = 3;
    forEachPage(
        [&](const BookPage& page) { count = std::max(count, page.references[side].size()); });
    const QString arrow = std::array{"▲ ", "▶\\n", "▼ ", "◀\\n"}[side];
    for (std::size_t slot = 0; slot < count; ++slot) {
      const auto listed = [&](const char* prefix) {
        return QString("array_get(string_to_array(%1%2, ', '), %3)")
            .arg(prefix, kSideNames[side])
            .arg(slot);
      };
      const ItemPlace place = placeOfReference(side, listed("at_"));
      const QString widest = (side == Up || side == Down ? arrow : "") + widestNumber_;
      auto* label =
          addLabel(*layout_, neighbourLabelId(side, slot + 1),
                   QString("[% '%1' || %2 %]").arg(arrow, listed("all_")),
                   fitted(font(8, true), widest, place.width.value()), place, Qt::AlignHCenter);
      compat::setColour(*label, kSheetColour);
      linkLabel(*label, listed("all_"));
    }
  }

  void addLocator() {
    const double width = margin_.locator.width();
    const double height = margin_.locator.height();
    const ItemPlace place = margin_.hasLocatorBeside()
                                ? ItemPlace{right_ + 2 * kGap, bottom_ - height, width, height}
                                : ItemPlace{rowEnd_ - width, bottom_ + 2 * kGap, width, height};
    QgsLayoutItemMap* locator = addMap(*layout_, "Locator", place, plan_.parts.front());
    locator->setFrameEnabled(false);
    locator->setBackgroundEnabled(false);
    auto* mark = new QgsLayoutItemMapOverview("This page", locator);
    locator->overviews()->addOverview(mark);
    mark->setLinkedMap(map_);
    QColor fill = kSheetColour;
    fill.setAlpha(110);
    mark->setFrameSymbol(
        compat::owned(QgsFillSymbol::createSimple({{"color", fill.name(QColor::HexArgb)},
                                                   {"outline_color", kSheetColour.name()},
                                                   {"outline_width", 0.15}}))
            .release());
  }

  const BookPlan& plan_;
  const Margin& margin_;
  Length paperWidth_;
  Length paperHeight_;
  Length mapWidth_;
  Length mapHeight_;
  PageSide side_;  ///< Of the first page.
  Length middleX_;
  Length middleY_;
  Length left_;
  Length top_;
  Length right_;
  Length bottom_;
  Length rowStart_ = left_;
  Length rowEnd_ = right_;
  std::unique_ptr<QgsPrintLayout> layout_;
  QgsLayoutItemMap* map_;
  double leastWidth_ = kInfinity;
  QString widestNumber_;
};

}  // namespace

QString neighbourLabelId(Side side, std::size_t count) {
  return QString("Neighbour %1 %2").arg(kSideNames[side]).arg(count);
}

std::unique_ptr<QgsPrintLayout> newPageDesign(QgsProject& project, const BookPlan& plan,
                                              const QString& title) {
  return PageDesigner(project, plan).design(title);
}

}  // namespace rectcover::host::book

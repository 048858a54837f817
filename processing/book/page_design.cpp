#include "processing/book/page_design.h"

#include <qgsfillsymbol.h>
#include <qgslayoutitemmapoverview.h>
#include <qgslayoutpagecollection.h>
#include <qgslayoututils.h>

#include <algorithm>
#include <functional>

#include "processing/base/compat.h"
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
        left_(half(paperWidth_ - mapWidth_)),
        top_(half(paperHeight_ - mapHeight_)),
        right_(half(paperWidth_ + mapWidth_)),
        bottom_(half(paperHeight_ + mapHeight_)),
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
      rowStart_ = half(paperWidth_ - larger(mapWidth_, margin_.rowWidth));
      rowEnd_ = half(paperWidth_ + larger(mapWidth_, margin_.rowWidth));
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

  [[nodiscard]] QFont font(double points, bool bold = false) const {
    return bookFont(points * margin_.zoom, bold);
  }

  void addHeader(const QString& title) {
    const Length y = top_ - (kGap + margin_.outerRow + margin_.row);
    const Length end = rowEnd_ - margin_.numberWidth;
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
    addLabel(*layout_, "Title", text, titleFont, {rowStart_, y, room, margin_.row}, Qt::AlignLeft);
    if (margin_.distanceWidth > 0) {
      addLabel(*layout_, "Distance", "[% route_text %]", font(8),
               {end - margin_.distanceWidth, y, margin_.distanceWidth, margin_.row},
               Qt::AlignRight);
    }
    const double height = margin_.outerRow + margin_.row;
    addLabel(*layout_, "Page number", "[% page %]",
             fitted(font(margin_.isNarrow() ? 8.5 : 16, true), widestNumber_, margin_.numberWidth),
             {end, y, margin_.numberWidth, height}, Qt::AlignRight);
    const double side = std::min(margin_.width - 1.5, 7.2 * margin_.zoom);
    addNorthArrow(*map_, {rowStart_ - (1 + side), top_ - (kGap + side), side, side});
  }

  void addFooter() {
    const Length y = bottom_ + (kGap + margin_.outerRow);
    addLabel(*layout_, "Scale", "[% scale_text %]", font(7.5),
             {rowStart_, y, margin_.ratioWidth, margin_.row}, Qt::AlignLeft);
    addScaleBar(*map_, plan_.parts.front(),
                plan_.parts.front().pages.begin()->second.groundLength(),
                {rowStart_ + margin_.ratioWidth, y, margin_.barWidth, margin_.row}, margin_.zoom);
    if (!plan_.isStrip()) return;

    const double width = margin_.turningWidth / 2 - 1;
    const double locatorWidth = margin_.hasLocatorBeside() ? 0 : margin_.locator.width();
    Length x = rowEnd_ - (locatorWidth + margin_.turningWidth);
    for (const auto& [id, field] : {std::pair{"Previous", "page_prev"}, {"Next", "page_next"}}) {
      auto* label = addLabel(*layout_, id, QString("[% '%1: ' || %2 %]").arg(id, field),
                             fitted(font(7.5), "Previous: " + widestNumber_, width),
                             {x, y, width, margin_.row}, Qt::AlignRight);
      linkLabel(*label, field);
      x = x + width;
    }
  }

  [[nodiscard]] ItemPlace placeOfReference(Side side, const QString& offset) const {
    const auto along = [&](const Length& paper, double size) {
      const Length middle = half(paper) - size / 2;
      return middle + Length(0, QString("coalesce(to_real(%1), 0)").arg(offset));
    };
    if (side == Up || side == Down) {
      return {along(paperWidth_, margin_.referenceWidth),
              side == Up ? top_ - (kGap + margin_.row) : bottom_ + kGap, margin_.referenceWidth,
              margin_.row};
    }
    const double width = std::min(margin_.width - 1, 6.5 * margin_.zoom);
    return {side == Left ? left_ - (kGap + width) : right_ + kGap,
            along(paperHeight_, 2 * margin_.row), width, 2 * margin_.row};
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

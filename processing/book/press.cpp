#include "processing/book/press.h"

#include <qgslayoutatlas.h>
#include <qgslayoutpagecollection.h>

#include "processing/book/atlas_layout.h"
#include "processing/book/detail_layout.h"
#include "processing/book/index_layout.h"
#include "processing/book/legends.h"
#include "processing/book/main_thread.h"
#include "processing/book/overview_layout.h"
#include "processing/book/page_files.h"
#include "processing/book/page_table.h"
#include "processing/book/pdf_printer.h"

namespace rectcover::host::book {
namespace {

/// The layouts and the PDF while it is being printed. For the main thread.
class Press {
 public:
  Press(const Manuscript& manuscript, const BookOptions& options)
      : manuscript_(manuscript),
        options_(options),
        plan_(manuscript.plan),
        ownProject_(options.project ? nullptr : newEmptyProject(plan_.parts.front().crs)),
        project_(options.project ? *options.project : *ownProject_),
        layers_(manuscript.tables, options.shownLayers()),
        atlas_(newAtlasLayout(project_, plan_, layers_, options)),
        printer_(options.title, plan_.binding) {
    atlas_->atlas()->beginRender();
  }

  void beginPart(const BookPart& part) {
    printer_.beginPart();
    frontPages_ = 0;
    if (plan_.parts.size() > 1) printer_.addBookmark(headingOf(part, options_.title), 0);
  }

  /// Returns the number of pages with details.
  int printOverview(std::size_t part) {
    options_.checkLayers();
    if (!overview_) {
      overview_ = newOverviewLayout(project_, manuscript_, layers_, options_);
      overview_->atlas()->beginRender();
    }
    if (overview_->atlas()->enabled()) turnTo(*overview_, static_cast<int>(part));
    printer_.addBookmark(plan_.words.printed("Overview"), 1);
    printer_.print(*overview_, 0, nextFrontLabel(),
                   sheetLinksOf(*overview_, plan_.parts[part], manuscript_.overviews[part]));
    details_ = newDetailLayout(project_, manuscript_, layers_, options_, part, part + 1);
    return static_cast<int>(details_.names.size());
  }

  void printDetails(int page) {
    options_.checkLayers();
    for (const QString& name : details_.names[page]) {
      printer_.addBookmark(plan_.words.printed("Detail %1").arg(name), 2);
    }
    printer_.print(*details_.layout, page, nextFrontLabel(), details_.links);
  }

  /// Ends the front pages.
  void printLegend() {
    options_.checkLayers();
    if (options_.hasLegend && !legend_) {
      legend_ = newLegendLayout(project_, plan_, layers_.chosen(), options_);
      if (!legend_) warnings_.insert(BookOptions::noLegendWarning());
    }
    if (legend_) printer_.addBookmark(plan_.words.printed("Legend"), 1);
    for (int page = 0; legend_ && page < legend_->pageCollection()->pageCount(); ++page) {
      printer_.print(*legend_, page, nextFrontLabel(), {});
    }
    printer_.fillLeaf(nextFrontLabel());
  }

  /// `order` counts from 0 through all parts.
  void turnToPage(int order, const BookPart& part, const BookPage& page, Reporter& reporter) {
    options_.checkLayers();
    turnTo(*atlas_, order);
    if (options_.pageTemplate) checkPage(*atlas_, part, page, *options_.pageTemplate, reporter);
  }

  void printPage(qlonglong number) {
    printer_.beginNumber(number);
    printer_.addBookmark(plan_.words.printed("Page %1").arg(number), 1);
    const std::vector<PageLink> links = labelLinksOf(*atlas_);
    for (int page = 0; page < atlas_->pageCollection()->pageCount(); ++page) {
      printer_.print(*atlas_, page, {PageLabel::Numerals::Arabic, number}, links);
    }
  }

  /// It is read on a screen, so it is never laid on its side.
  QByteArray pageFile(const BookPart& part, qlonglong number) {
    const QgsLayoutItemMap& map = *mainMapOf(*atlas_);
    PdfPrinter printer(
        headingOf(part, options_.title) + ", " + plan_.words.printed("Page %1").arg(number), {});
    printer.print(*atlas_, map.page(), {PageLabel::Numerals::Arabic, number}, {});
    return georeferenced(printer.finish(warnings_), map);
  }

  void fillLeaf() { printer_.fillLeaf(); }

  void printIndex(const IndexPage& page) {
    options_.checkLayers();
    if (page.label.number == 1) printer_.addBookmark(plan_.words.printed("Index"), 1);
    for (const Bookmark& heading : page.bookmarks) {
      printer_.addBookmark(heading.title, heading.level + 2);
    }
    printer_.print(*newIndexLayout(project_, {page}), 0, page.label, page.links);
  }

  QByteArray finish(bool hasBook, Reporter& reporter) {
    QByteArray pdf = hasBook ? printer_.finish(warnings_) : QByteArray();
    for (const QString& warning : warnings_) reporter.warning(warning);
    return pdf;
  }

 private:
  static void turnTo(QgsPrintLayout& layout, int order) {
    if (!layout.atlas()->seekTo(order)) {
      throw QgsProcessingException(
          QString("QGIS's atlas ended after %1 pages.").arg(layout.atlas()->count()));
    }
  }

  PageLabel nextFrontLabel() { return {PageLabel::Numerals::Roman, ++frontPages_}; }

  const Manuscript& manuscript_;
  const BookOptions& options_;
  const BookPlan& plan_;
  std::unique_ptr<QgsProject> ownProject_;
  QgsProject& project_;
  BookLayers layers_;
  std::unique_ptr<QgsPrintLayout> atlas_;
  std::unique_ptr<QgsPrintLayout> overview_;
  std::unique_ptr<QgsPrintLayout> legend_;
  DetailLayout details_;
  PdfPrinter printer_;
  int frontPages_ = 0;
  std::set<QString> warnings_;
};

}  // namespace

Printed runPress(const Manuscript& manuscript, const BookOptions& options, PrintJob job,
                 Reporter& reporter) {
  const auto step = [&](const std::function<void()>& work) { onMainThread(reporter, work); };
  std::unique_ptr<Press, MainThreadDelete> press;
  step([&] { press.reset(new Press(manuscript, options)); });
  const BookPlan& plan = manuscript.plan;
  const bool isWhole = job.book && options.range.isWholeBook();
  const auto total = static_cast<double>(options.range.countIn(plan));
  Printed printed;
  int order = -1;
  int done = 0;
  for (std::size_t index = 0; index < plan.parts.size(); ++index) {
    const BookPart& part = plan.parts[index];
    const auto isWanted = [&](const auto& page) { return options.range.contains(page.first); };
    if (std::ranges::any_of(part.pages, isWanted)) step([&] { press->beginPart(part); });
    if (isWhole) {
      int details = 0;
      step([&] { details = press->printOverview(index); });
      for (int page = 0; page < details; ++page) step([&] { press->printDetails(page); });
      step([&] { press->printLegend(); });
    }
    for (const auto& numbered : part.pages) {
      ++order;
      if (!isWanted(numbered)) continue;
      const qlonglong number = numbered.first;
      step([&] {
        press->turnToPage(order, part, numbered.second, reporter);
        if (job.book) press->printPage(number);
        if (!job.pageFiles) return;
        printed.pageFiles[pageFileName(plan, part, number)] = press->pageFile(part, number);
      });
      reporter.progress(++done / total);
    }
    if (!isWhole) continue;
    step([&] { press->fillLeaf(); });
    for (const IndexPage& page : manuscript.indexes[index]) step([&] { press->printIndex(page); });
    step([&] { press->fillLeaf(); });
  }
  step([&] { printed.book = press->finish(job.book, reporter); });
  return printed;
}

}  // namespace rectcover::host::book

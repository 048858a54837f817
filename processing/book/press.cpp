#include "processing/book/press.h"

#include <qgslayoutatlas.h>
#include <qgslayoutpagecollection.h>

#include "processing/book/atlas_layout.h"
#include "processing/book/index_layout.h"
#include "processing/book/main_thread.h"
#include "processing/book/overview_layout.h"
#include "processing/book/pdf_printer.h"

namespace rectcover::host::book {
namespace {

/// The layouts and the PDF while it is being printed. For the main thread.
class Press {
 public:
  Press(const Manuscript& manuscript, const BookOptions& options)
      : options_(options),
        plan_(manuscript.plan),
        ownProject_(options.project ? nullptr : newEmptyProject(plan_.parts.front().crs)),
        project_(options.project ? *options.project : *ownProject_),
        layers_(manuscript.tables, options.shownLayers(), plan_),
        atlas_(newAtlasLayout(project_, plan_, layers_, options.title, options.pageTemplate)),
        overview_(newOverviewLayout(project_, plan_, layers_, options.title)),
        printer_(options.title) {
    atlas_->atlas()->beginRender();
    overview_->atlas()->beginRender();
  }

  void printOverview(const BookPart& part) {
    printer_.beginPart();
    if (overview_->atlas()->enabled()) turnOver(*overview_);
    printer_.print(*overview_, 0, sheetLinksOf(*overview_, part));
  }

  void nextPage(const BookPart& part, const BookPage& page, Reporter& reporter) {
    options_.checkLayers();
    turnOver(*atlas_);
    if (options_.pageTemplate) checkPage(*atlas_, part, page, *options_.pageTemplate, reporter);
    printer_.beginNumber(page.number);
  }

  void printPage() {
    const std::vector<PageLink> links = labelLinksOf(*atlas_);
    for (int page = 0; page < atlas_->pageCollection()->pageCount(); ++page) {
      printer_.print(*atlas_, page, links);
    }
  }

  /// Returns the number of its pages.
  int beginIndex(const BookPart& part, const NameIndex& names) {
    index_.emplace(project_, plan_.paper);
    index_->add(names, part);
    return index_->pageCount();
  }

  void printIndex(int page) {
    if (index_) printer_.print(*index_->layout, page, index_->links);
  }

  QByteArray finish(Reporter& reporter) { return printer_.finish(reporter); }

 private:
  static void turnOver(QgsPrintLayout& layout) {
    if (!layout.atlas()->next()) {
      throw QgsProcessingException(
          QString("QGIS's atlas ended after %1 pages.").arg(layout.atlas()->count()));
    }
  }

  const BookOptions& options_;
  const BookPlan& plan_;
  std::unique_ptr<QgsProject> ownProject_;
  QgsProject& project_;
  BookLayers layers_;
  std::unique_ptr<QgsPrintLayout> atlas_;
  std::unique_ptr<QgsPrintLayout> overview_;
  std::optional<IndexLayout> index_;
  PdfPrinter printer_;
};

std::unique_ptr<Press, MainThreadDelete> newPress(const Manuscript& manuscript,
                                                  const BookOptions& options, Reporter& reporter) {
  std::unique_ptr<Press, MainThreadDelete> press;
  onMainThread(reporter, [&] { press.reset(new Press(manuscript, options)); });
  return press;
}

}  // namespace

QByteArray printedBook(const Manuscript& manuscript, const BookOptions& options,
                       Reporter& reporter) {
  const auto press = newPress(manuscript, options, reporter);
  const auto total = static_cast<double>(manuscript.plan.sheets->rows.size());
  int done = 0;
  auto names = manuscript.indexes.begin();
  for (const BookPart& part : manuscript.plan.parts) {
    onMainThread(reporter, [&] { press->printOverview(part); });
    for (const auto& numbered : part.pages) {
      onMainThread(reporter, [&] {
        press->nextPage(part, numbered.second, reporter);
        press->printPage();
      });
      reporter.progress(++done / total);
    }
    int indexPages = 0;
    if (!names->empty())
      onMainThread(reporter, [&] { indexPages = press->beginIndex(part, *names); });
    for (int page = 0; page < indexPages; ++page) {
      onMainThread(reporter, [&] { press->printIndex(page); });
    }
    ++names;
  }
  QByteArray pdf;
  onMainThread(reporter, [&] { pdf = press->finish(reporter); });
  return pdf;
}

void checkTemplate(const Manuscript& manuscript, const BookOptions& options, Reporter& reporter) {
  const auto press = newPress(manuscript, options, reporter);
  for (const BookPart& part : manuscript.plan.parts) {
    for (const auto& numbered : part.pages) {
      onMainThread(reporter, [&] { press->nextPage(part, numbered.second, reporter); });
    }
  }
}

}  // namespace rectcover::host::book

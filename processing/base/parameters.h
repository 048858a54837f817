// Makes parameter definitions, each with its help. The algorithm that adds one owns it.
#pragma once

#include <qgsprocessingparameters.h>

#include <memory>
#include <vector>

#include "processing/base/compat.h"

namespace rectcover::host::parameter {

using Definition = QgsProcessingParameterDefinition;

Definition* withHelp(Definition* definition, const QString& help);
Definition* advanced(Definition* definition);
/// What is new in a released algorithm needs this even with a default, or the model designer
/// finds fault with older models.
Definition* optional(Definition* definition);

Definition* flag(const QString& name, const QString& label, const QString& help);
Definition* number(const QString& name, const QString& label, const QVariant& preset,
                   double minimum, const QString& help);
Definition* whole(const QString& name, const QString& label, const QVariant& preset, int minimum,
                  const QString& help);
/// Scripts name an option by its position, so new ones go at the end. The first is the default.
Definition* choice(const QString& name, const QString& label, const QStringList& options,
                   const QString& help);
Definition* layer(const QString& name, const QString& label, compat::SourceType type,
                  const QString& help);
/// Optional.
Definition* field(const QString& name, const QString& label, const QString& layerName,
                  const QString& help);
Definition* sink(const QString& name, const QString& label, compat::SourceType type,
                 const QString& help);
/// Made only on request.
Definition* extraSink(const QString& name, const QString& label, compat::SourceType type,
                      const QString& help);
Definition* extraFile(const QString& name, const QString& label, const QString& filter,
                      const QString& help);

// Those that several algorithms share, under the function's name in capitals.
Definition* input();
Definition* crs();
Definition* repair();
Definition* fillRings();
Definition* margin();
Definition* overlap();
Definition* quarterTurns();
Definition* angle();
Definition* start();
Definition* lockField();
Definition* order();
Definition* firstPage();
Definition* keepWhole();
Definition* within();
Definition* assigned();
Definition* keepDemands();
/// OVERLAP_X, OVERLAP_Y, OVERLAP_UNIT and SEAMS_ONLY.
std::vector<Definition*> laps();

/// Definitions in the dialog's order, to be adapted before an algorithm takes them over.
class List {
 public:
  void append(const std::vector<Definition*>& definitions);
  void insertAfter(const QString& name, Definition* definition);
  void makeAdvanced(const QStringList& names);
  void reword(const QString& name, const QString& label, const QString& help);
  /// Lets a field or an expression on INPUT give these numbers, as far as they are in the list.
  void makeDynamic(const QStringList& names);
  /// It must be in the list.
  [[nodiscard]] Definition& at(const QString& name) { return **find(name); }
  [[nodiscard]] std::vector<std::unique_ptr<Definition>> take() { return std::move(definitions_); }

 private:
  std::vector<std::unique_ptr<Definition>>::iterator find(const QString& name);

  std::vector<std::unique_ptr<Definition>> definitions_;
};

}  // namespace rectcover::host::parameter

// rectcover:checkproof
#include <qgsprocessingoutputs.h>

#include <QFile>

#include "processing/algorithms/algorithms.h"
#include "processing/base/parameters.h"
#include "processing/base/sqlite_file.h"
#include "processing/reading/start_rectangles.h"
#include "processing/running/algorithm.h"
#include "processing/running/request.h"
#include "processing/tables/size_source.h"

namespace rectcover::host {
namespace {

class CheckProof : public Algorithm {
 public:
  CheckProof()
      : Algorithm(
            {"checkproof",
             "Check a proof",
             {"proof", "impossible", "cover"},
             "Checks a proof that no cover exists.",
             "Checks, in exact arithmetic and with none of the search's code, a proof that 'Cover "
             "with rectangles' wrote.\n"
             "Give the same target, sizes and options as in that run. The proof is valid only if "
             "it "
             "rules out every cover of the problem given here. Otherwise the log says where it "
             "fails.",
             newCheckProofAlgorithm}) {}

 protected:
  void defineParameters() override {
    for (parameter::Definition* definition :
         {parameter::input(), tables::newSizesParameter(),
          parameter::withHelp(new QgsProcessingParameterFile("PROOF", "Proof"),
                              "The file that a run with the status 'impossible' wrote."),
          parameter::quarterTurns(), parameter::margin(), parameter::overlap(), parameter::crs(),
          parameter::repair(), parameter::fillRings(), parameter::angle(), parameter::start(),
          parameter::lockField(), parameter::keepDemands()}) {
      addParameter(definition);
    }
    for (parameter::Definition* lap : parameter::laps()) addParameter(lap);
    for (parameter::Definition* column : tables::newColumnParameters()) addParameter(column);
    addOutput(new QgsProcessingOutputBoolean("VALID", "Whether the proof holds"));
    addOutput(new QgsProcessingOutputString("REASON", "What was proved, or where the proof fails"));
    addOutput(new QgsProcessingOutputNumber("SECONDS", "Seconds taken"));
  }

  void gather(Run& run) override {
    sizes_ = tables::SizeSource(*this, run.parameters(), run.context());
    source_ = TargetSource(run);
    start_ = StartRectangles(run);
  }

  QVariantMap execute(Run& run, Outputs& /*outputs*/) override {
    const QByteArray proof = readProof(parameterAsFile(run.parameters(), "PROOF", run.context()));
    Request request = fittedTo(constantValues(run), sharedRequest(run), run, run);
    request.stock = sizes_.read(source_.unitCrs(), &run.feedback(), source_.layer().drawingUnit());
    WorkingTarget target = source_.read(run);
    if (target.slack > 0) {
      throw QgsProcessingException(
          "The target has too many curves to be followed exactly, so no proof can be checked for "
          "it.");
    }
    const AskedDemands demands = start_.demands().addedTo(request.demands, target.crs, {}, run);
    if (demands.laps.seamsOnly) requireCompatible({Option::Proof, Option::SeamsOnly});
    if (demands.keepsWhole) requireCompatible({Option::Proof, Option::WholeFeatures});
    Problem problem = problemOf(request, demands, target);
    start_.apply(problem, target.crs, Frame(), {}, run);

    const ProofVerdict verdict =
        checkProof(problem, {proof.constData(), static_cast<std::size_t>(proof.size())}, run);
    run.throwIfCancelled();
    const QString reason = QString::fromStdString(verdict.message);
    if (verdict.valid) {
      run.info("The proof is valid. " + reason);
    } else {
      run.warning("The proof is not valid. " + reason);
    }
    return {{"VALID", verdict.valid}, {"REASON", reason}};
  }

 private:
  static QByteArray readProof(const QString& path) {
    constexpr qint64 kMaxBytes = 1 << 30;
    if (isSqliteFile(path)) {
      throw QgsProcessingException(
          QString("'%1' is a database. Give the text file that the run wrote as its proof.")
              .arg(path));
    }
    QFile file(path);
    QString obstacle = "it is larger than 1 GB";
    if (!file.open(QIODevice::ReadOnly)) {
      obstacle = file.errorString();
    } else if (file.size() <= kMaxBytes) {
      return file.read(file.size());
    }
    throw QgsProcessingException(QString("PROOF '%1' cannot be read: %2.").arg(path, obstacle));
  }

  tables::SizeSource sizes_;
  TargetSource source_;
  StartRectangles start_;
};

}  // namespace

QgsProcessingAlgorithm* newCheckProofAlgorithm() { return new CheckProof; }

}  // namespace rectcover::host

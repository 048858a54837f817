#include "processing/tables/units.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <string>

#include "processing/tables/text.h"

namespace rectcover::tables {
namespace {

constexpr Unit kMicrometre = {"µm", 1};
constexpr double kFoot = 304'800;
constexpr double kSurveyFoot = 1200e6 / 3937;

struct UnitSpellings {
  Unit unit;
  std::string_view spellings;  ///< Folded, with the spaces inside each left out.
};

constexpr std::array<UnitSpellings, 13> kUnits = {{
    {kMicrometre,
     "μm um μ micron microns micrometre micrometres micrometer micrometers micromètres "
     "mikrometer мкм 微米"},
    {{"mm", 1e3}, "mm millimetre millimetres millimeter millimeters millimètres мм 毫米"},
    {{"cm", 1e4}, "cm centimetre centimetres centimeter centimeters centimètres см 厘米"},
    {{"dm", 1e5}, "dm decimetre decimetres decimeter decimeters"},
    {{"m", 1e6}, "m metre metres meter meters mètres metros metri м 米"},
    {{"km", 1e9}, "km kms kilometre kilometres kilometer kilometers kilomètres км 公里 千米"},
    {{"in", 25'400}, "in inch inches \" ''"},
    {{"ft", kFoot}, "ft foot feet '"},
    {{"US survey ft", kSurveyFoot}, "ftus usft usfeet ussurveyft ussurveyfoot ussurveyfeet"},
    {{"yd", 914'400}, "yd yds yard yards"},
    {{"mi", 1'609'344e3}, "mi mile miles"},
    {{"nmi", 1852e6}, "nmi nauticalmile nauticalmiles"},
    {{"degrees", 0}, "° deg degree degrees"},
}};

std::optional<Unit> unitInRemark(const std::string& text, bool micrometresToo) {
  const auto named = [&](const std::string& name) {
    const std::optional<Unit> unit = unitNamed(name);
    return micrometresToo || unit != kMicrometre ? unit : std::nullopt;
  };
  const std::size_t open = text.find_last_of("([");
  if (open != std::string::npos) {
    const std::size_t close = text.find_first_of(")]", open);
    if (auto unit = named(text.substr(open, close - open))) return unit;
  }
  const std::vector<std::string> words = wordsOf(text);
  for (std::size_t i = 1; i < words.size(); ++i) {
    if (!isOneOf(words[i - 1], "in en unit units einheit")) continue;
    if (i + 1 < words.size()) {
      if (auto unit = named(words[i] + words[i + 1])) return unit;
      if (words[i] == "in") continue;
    }
    if (auto unit = named(words[i])) return unit;
  }
  // "Sizes, mm" names a unit; "Roll of 50 m" and "Goods in" do not.
  const bool afterNumber = words.size() > 1 && isDigit(words[words.size() - 2].front());
  if (words.empty() || afterNumber || words.back() == "in") return {};
  return named(words.back());
}

}  // namespace

std::optional<Unit> unitNamed(std::string_view text) {
  std::string spelling = folded(text);
  std::erase_if(spelling, [](char c) {
    return std::string_view(" .-_()[]").find(c) != std::string_view::npos;
  });
  for (const auto& [unit, spellings] : kUnits) {
    if (isOneOf(spelling, spellings)) return unit;
  }
  return {};
}

bool isSizeWord(std::string_view word) {
  return isOneOf(
      word,
      "size sizes sides dimension dimensions dim dims format measurements masse "
      "grösse abmessung abmessungen taille tamaño medidas dimensiones dimensões "
      "dimensioni misure formato afmeting afmetingen wymiary размер размеры 尺寸 サイズ");
}

std::optional<Unit> unitMentioned(std::string_view remark) {
  const std::string text = folded(remark);
  if (auto unit = unitInRemark(text, false)) return unit;
  // Micrometres are more often those of a coating or a film than those of the sides.
  const bool aboutSizes = std::ranges::any_of(wordsOf(text), [](const std::string& word) {
    return isSizeWord(word) || isOneOf(word, "width widths unit units einheit");
  });
  return aboutSizes ? unitInRemark(text, true) : std::nullopt;
}

double inWorkingUnit(double value, const Unit& unit, const WorkingUnit& working) {
  const double micrometres = working.metres * 1e6;
  // Plain "ft" beside a CRS in survey feet means that CRS's foot.
  const double slack = unit.micrometres == kFoot ? 1e-5 : 1e-12;
  if (std::abs(unit.micrometres / micrometres - 1) < slack) return value;
  return value * unit.micrometres / micrometres;
}

bool isCurrency(std::string_view word) {
  return isOneOf(
      word,
      "$ € £ ¥ ₹ ₽ ₩ r$ us$ kr kr. zł kč usd eur euro euros gbp chf jpy cny cad aud "
      "nzd "
      "inr brl sek nok dkk pln czk zar dollars");
}

}  // namespace rectcover::tables

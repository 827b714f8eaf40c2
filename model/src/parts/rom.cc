#include "lcdcheck/rom.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "lcdcheck/error.h"
#include "model/text.h"

namespace lcdcheck {
namespace {

// The Unicode readings are model-labelled from the datasheets' figures.
using CodeMap = std::array<std::string_view, 256>;

// clang-format off
// HD44780U p17; the SPLC780D-01 (p32) and RW1063-0A (p52) have the same characters.
constexpr CodeMap kA00 = {
    "₀","₁","₂","₃","₄","₅","₆","₇","₀","₁","₂","₃","₄","₅","₆","₇",  // 00
    " "," "," "," "," "," "," "," "," "," "," "," "," "," "," "," ",  // 10
    " ","!","\"","#","$","%","&","'","(",")","*","+",",","-",".","/",  // 20
    "0","1","2","3","4","5","6","7","8","9",":",";","<","=",">","?",  // 30
    "@","A","B","C","D","E","F","G","H","I","J","K","L","M","N","O",  // 40
    "P","Q","R","S","T","U","V","W","X","Y","Z","[","¥","]","^","_",  // 50
    "`","a","b","c","d","e","f","g","h","i","j","k","l","m","n","o",  // 60
    "p","q","r","s","t","u","v","w","x","y","z","{","|","}","→","←",  // 70
    " "," "," "," "," "," "," "," "," "," "," "," "," "," "," "," ",  // 80
    " "," "," "," "," "," "," "," "," "," "," "," "," "," "," "," ",  // 90
    " ","｡","｢","｣","､","･","ｦ","ｧ","ｨ","ｩ","ｪ","ｫ","ｬ","ｭ","ｮ","ｯ",  // A0
    "ｰ","ｱ","ｲ","ｳ","ｴ","ｵ","ｶ","ｷ","ｸ","ｹ","ｺ","ｻ","ｼ","ｽ","ｾ","ｿ",  // B0
    "ﾀ","ﾁ","ﾂ","ﾃ","ﾄ","ﾅ","ﾆ","ﾇ","ﾈ","ﾉ","ﾊ","ﾋ","ﾌ","ﾍ","ﾎ","ﾏ",  // C0
    "ﾐ","ﾑ","ﾒ","ﾓ","ﾔ","ﾕ","ﾖ","ﾗ","ﾘ","ﾙ","ﾚ","ﾛ","ﾜ","ﾝ","ﾞ","ﾟ",  // D0
    "α","ä","β","ε","μ","σ","ρ","g","√","⁻¹","j","ˣ","¢","£","ñ","ö",  // E0
    "p","q","θ","∞","Ω","ü","Σ","π","x̄","y","千","万","円","÷"," ","█",  // F0
};

// HD44780U p18.
constexpr CodeMap kA02 = {
    "₀","₁","₂","₃","₄","₅","₆","₇","₀","₁","₂","₃","₄","₅","₆","₇",  // 00
    "▶","◀","“","”","⏫","⏬","●","↵","↑","↓","→","←","≤","≥","▲","▼",  // 10
    " ","!","\"","#","$","%","&","'","(",")","*","+",",","-",".","/",  // 20
    "0","1","2","3","4","5","6","7","8","9",":",";","<","=",">","?",  // 30
    "@","A","B","C","D","E","F","G","H","I","J","K","L","M","N","O",  // 40
    "P","Q","R","S","T","U","V","W","X","Y","Z","[","\\","]","^","_",  // 50
    "`","a","b","c","d","e","f","g","h","i","j","k","l","m","n","o",  // 60
    "p","q","r","s","t","u","v","w","x","y","z","{","|","}","~","⌂",  // 70
    "Б","Д","Ж","З","И","Й","Л","П","У","Ц","Ч","Ш","Щ","Ъ","Ы","Э",  // 80
    "α","♪","Γ","π","Σ","σ","♬","τ","🔔","Θ","Ω","δ","∞","♥","ε","∩",  // 90
    "‖","¡","¢","£","¤","¥","¦","§","ƒ","©","ª","«","Ю","Я","®","‘",  // A0
    "°","±","²","³","₧","µ","¶","·","ω","¹","º","»","¼","½","¾","¿",  // B0
    "À","Á","Â","Ã","Ä","Å","Æ","Ç","È","É","Ê","Ë","Ì","Í","Î","Ï",  // C0
    "Ð","Ñ","Ò","Ó","Ô","Õ","Ö","×","Φ","Ù","Ú","Û","Ü","Ý","Þ","ß",  // D0
    "à","á","â","ã","ä","å","æ","ç","è","é","ê","ë","ì","í","î","ï",  // E0
    "ð","ñ","ò","ó","ô","õ","ö","÷","ø","ù","ú","û","ü","ý","þ","ÿ",  // F0
};

// SPLC780D-02, p33.
constexpr CodeMap kCyrillic = {
    "₀","₁","₂","₃","₄","₅","₆","₇","₀","₁","₂","₃","₄","₅","₆","₇",  // 00
    " "," "," "," "," "," "," "," "," "," "," "," "," "," "," "," ",  // 10
    " ","!","\"","#","$","%","&","'","(",")","*","+",",","-",".","/",  // 20
    "0","1","2","3","4","5","6","7","8","9",":",";","<","=",">","?",  // 30
    "@","A","B","C","D","E","F","G","H","I","J","K","L","M","N","O",  // 40
    "P","Q","R","S","T","U","V","W","X","Y","Z","[","¢","]","^","_",  // 50
    "`","a","b","c","d","e","f","g","h","i","j","k","l","m","n","o",  // 60
    "p","q","r","s","t","u","v","w","x","y","z","▯","▯","▯","↵","▯",  // 70
    " "," "," "," "," "," "," "," "," "," "," "," "," "," "," "," ",  // 80
    " "," "," "," "," "," "," "," "," "," "," "," "," "," "," "," ",  // 90
    "Б","Г","Ё","Ж","З","И","Й","Л","П","У","Ф","Ч","Ш","Ъ","Ы","Э",  // A0
    "Ю","Я","б","в","г","ё","ж","з","и","й","к","л","м","н","п","т",  // B0
    "ч","ш","ъ","ы","ь","э","ю","я","«","»","„","”","№","¿","ƒ","£",  // C0
    "▯","▯","▯","▯","▯","▯","▯","Ⅰ","Ⅱ","↑","↓","⇤","⇥","▯","▯","·",  // D0
    "Д","Ц","Щ","д","ф","ц","щ","´","¨","˜","é","ç","ĳ","🔔","◌","○",  // E0
    "¼","⅓","½","¾","▯","▯","▯","▯","▯","▯","▯","▯","▯","§","¶","█",  // F0
};

// A character, and one that the ROMs use in its place. The first of each letter pair is Cyrillic.
constexpr auto kLookAlikes = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"А","A"}, {"В","B"}, {"Е","E"}, {"К","K"}, {"М","M"}, {"Н","H"}, {"О","O"}, {"Р","P"},
    {"С","C"}, {"Т","T"}, {"Х","X"}, {"Ь","b"}, {"а","a"}, {"е","e"}, {"о","o"}, {"р","p"},
    {"с","c"}, {"у","y"}, {"х","x"}, {"Г","Γ"}, {"Ф","Φ"}, {"°","ﾟ"}, {"·","･"}, {"ß","β"},
    {"\u00B5","\u03BC"}, {"\u03BC","\u00B5"}, {"\u2126","\u03A9"}, {"\u00A0"," "},
});
// clang-format on

const CodeMap& MapOf(Rom rom) {
  return rom == Rom::kA00 ? kA00 : rom == Rom::kA02 ? kA02 : kCyrillic;
}

// The code whose text is the longest start of `text`. Of several, the first from the space up.
std::optional<std::uint8_t> LongestMatch(const CodeMap& map, std::string_view text) {
  std::optional<std::uint8_t> best;
  for (std::size_t i = 0; i < map.size(); ++i) {
    const auto code = static_cast<std::uint8_t>(i + ' ');
    if (text.starts_with(map[code]) && (!best || map[code].size() > map[*best].size())) best = code;
  }
  return best;
}

}  // namespace

std::string_view Name(Rom rom) {
  return rom == Rom::kA00 ? "A00" : rom == Rom::kA02 ? "A02" : "cyrillic";
}

std::string_view CharacterText(Rom rom, std::uint8_t code) { return MapOf(rom)[code]; }

std::vector<std::uint8_t> Encode(Rom rom, std::string_view text) {
  const CodeMap& map = MapOf(rom);
  std::vector<std::uint8_t> codes;
  while (!text.empty()) {
    std::optional<std::uint8_t> code = LongestMatch(map, text);
    const std::string_view character =
        code ? map[*code] : text.substr(0, std::max<std::size_t>(Utf8Length(text), 1));
    for (const auto& [wanted, stand_in] : kLookAlikes) {
      if (!code && wanted == character) code = LongestMatch(map, stand_in);
    }
    if (!code) {
      throw InputError(fmt::format("the {} ROM has no character {}. Use another, or another --rom.",
                                   Name(rom), Quote(character)));
    }
    codes.push_back(*code);
    text.remove_prefix(character.size());
  }
  return codes;
}

}  // namespace lcdcheck

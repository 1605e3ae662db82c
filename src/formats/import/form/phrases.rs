//! What the form reader knows of how questionnaires are printed in English, Dutch and German.
//!
//! These are habits of forms in general. None belongs to one form.

use std::sync::LazyLock;

use regex_lite::Regex;

macro_rules! patterns {
    ($($(#[$doc:meta])* $name:ident = $($part:literal)+;)+) => {$(
        $(#[$doc])*
        pub static $name: LazyLock<Regex> =
            LazyLock::new(|| Regex::new(concat!($($part),+)).expect("a fixed pattern is sound"));
    )+};
}

patterns! {
    HTML_DOCUMENT = r"(?i)<(!doctype html|html|body|table|ol|pre)[\s>]";
    HTML_BLOCK = r"(?i)</?(p|div|br|li|ul|h\d)(\s[^<>]*)?/?>";
    INLINE_TAG = r"(?i)</?(b|i|u|em|strong|span|font|sup|sub|label|a|img)(\s[^<>]*)?/?>";
    INPUT_TAG = r"(?i)<input\b[^<>]*>";
    LINE_BREAK = r"\s*\n\s*";
    /// Markdown's headings and emphasis.
    MARKDOWN = r"^#+ |\*+";
    TICK_BOX = r"[☐☑☒□■▢◻❏❐❑❒○◯◦⚪〇\x{f000}-\x{f0ff}]|\[ ?\]|\( ?\)";
    BULLET = r"^([•·▪–oO-]|[a-h][.)]|\([a-h]\)) +";
    /// An item's number, with what closes it.
    NUMBER = r"^(?i:(q|v|f|question|vraag|frage|item|nr\.?|no\.?) ?)?[(\[]?(?:\d{1,2}\.)?(\d{1,3})( ?[.):\]]+| [–-] | |$) *";
    /// A number that a scan has run together with the text before it.
    INNER_NUMBER = r" (\d{1,3})[.)] ";
    /// Letters and a number, as items' ids are.
    CODE = r"^[A-Z]{1,3}\d{1,2}[a-z]?$";
    LEGEND = r"([+-]?\d{1,2}) ?= ?([^=,;\d]+)";
    /// Words for whoever gives or scores the questionnaire.
    INSTRUCTION = r"(?i)\b(respondent|proband|interviewer|examiner|onderzoeker|untersucher|testleiter"
        r"|circle\b|omcirkel|markier|einkreis|ankreuz|aankruis|tick (one|the|a)\b"
        r"|repeat (before|as|for|if|the)\b|herhaal\b|wiederholen\b"
        r"|(go|skip|continue|proceed) (on )?(to|with) (question|item|section|[a-z]{0,3}\d)"
        r"|ga (door |verder )?(naar|met) (vraag|item|[a-z]{0,3}\d)|weiter (mit|zu|bei) |fortfahren"
        r"|(show|toon|laat) .{0,20}(card|kaart)|read (out|aloud)|lees .{0,20}voor\b|voorlezen|vorlesen)";
    /// A condition for the interviewer, before another way to put the question.
    CONDITION = r"(?i)\b(if|when|indien|als|wanneer|bij|wenn|falls|bei) [^:?]+: ";
    ALTERNATIVE = r"(?i)^(or|of|oder)\b";
    EXAMPLE = r"(?i)^(e\.? ?g\b|for (example|instance)|such as|bijv|b\.? ?v\b|zoals|z\.? ?b\b|zum beispiel|beispiel)";
    TIME_FRAME = r"(?i)\b(past|last|previous|afgelopen|laatste|voorbije|vorige|letzte[nr]?|vergangene[nr]?) (\S+ )?"
        r"(days|week|month|year|dagen|weken|maand|jaar|tage|woche|monat|jahr)";
    /// The reader is addressed.
    YOU = r"(?i)\b(you|your|u|uw|je|jij|sie|ihnen|ihre?)\b";
    /// The start of a question that asks how, or whether.
    OPENER = r"(?i)^(how|what|did|do|does|have|has|are|is|was|were|can|could|to what"
        r"|hoe|hoeveel|wat|heeft|hebt|had|bent|kunt|kon|in (welke|hoeverre)"
        r"|wie|wieviele?|haben|hatten|sind|ist|waren|konnten|können|inwie\w+)\b";
    FOLLOWING = r"(?i)\b(following|volgende|onderstaande|folgende)";
    /// The sentence with which a form introduces a group of questions.
    INTRODUCTION = r"(The (next|following)|These|De volgende|Deze|Die (folgenden|nächsten)|Diese) (\S+ )?(questions|vragen|Fragen)\b.*\.$";
    ID_HEADING = r"(?i)^item.?id ";
    /// The space between columns in text that was laid out without tabs.
    GUTTER = r" {3,}";
    /// The heading of a column that holds no answer.
    OTHER_COLUMN = r"(?i)^(item|items|id|item.?id|code|nr|no\.|#|question|vraag|frage)\.?$|scor(e|ing)|punkt";
}

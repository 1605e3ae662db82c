//! A result as an HL7 v2 ORU^R01 message, and the acknowledgement that comes back.

use anyhow::{Context, Result, bail, ensure};

use super::{Parcel, reason};
use crate::core::config::{Charset, Hl7Version, Routes};
use crate::core::record::Sex;
use crate::core::sending::{Obstacle, Purport};
use crate::formats::export::rounded;

/// A coding system whose name begins with 99 is a local one.
const OWN_CODES: &str = "99SAYSO";
const ESCAPES: [(char, &str); 5] = [('\\', "\\E\\"), ('|', "\\F\\"), ('^', "\\S\\"), ('&', "\\T\\"), ('~', "\\R\\")];

fn is_latin(letter: char) -> bool {
    u8::try_from(letter).is_ok()
}

/// Text in which nothing is a delimiter, or ends a segment or the frame.
fn escaped(text: &str, charset: Charset) -> String {
    let held = |letter: char| match letter {
        _ if letter.is_control() || "\u{2028}\u{2029}".contains(letter) => " ".to_owned(),
        _ if charset == Charset::Utf8 || is_latin(letter) => letter.to_string(),
        _ => deunicode::deunicode_char(letter).unwrap_or("?").replace(char::is_control, " "),
    };
    let text = String::from_iter(text.chars().map(held));
    // Two quotation marks alone would tell the receiver to clear the field.
    let text = if text.trim() == "\"\"" { "''" } else { text.trim() };
    let escape = |letter: char| {
        ESCAPES.iter().find(|(sign, _)| *sign == letter).map_or(letter.to_string(), |(_, by)| (*by).to_owned())
    };
    text.chars().map(escape).collect()
}

/// Each field with its number. Those between stay empty.
fn segment(name: &str, fields: &[(usize, &str)]) -> String {
    // The first field of MSH is the bar itself.
    let first = if name == "MSH" { 2 } else { 1 };
    let last = fields.iter().filter(|(_, text)| !text.is_empty()).map(|(number, _)| *number).max().unwrap_or(0);
    let field = |number| fields.iter().find(|(own, _)| *own == number).map_or("", |(_, text)| text);
    format!("{name}|{}\r", Vec::from_iter((first..=last).map(field)).join("|"))
}

pub fn message(parcel: &Parcel, routes: &Routes) -> Result<Vec<u8>, Obstacle> {
    let (message, sitting, to) = (parcel.message, parcel.sitting, &parcel.message.to);
    let (definition, charset) = (&sitting.edition.definition, routes.hl7_charset);
    // A name can be spelt in other letters, but a number that is would be someone else's.
    if charset == Charset::Latin1 && !to.number.chars().all(is_latin) {
        return Err(Obstacle::NumberNotLatin);
    }
    let text = |text: &str| escaped(text, charset);
    let coded = |code: &str, name: &str| format!("{}^{}^{OWN_CODES}", text(code), text(name));
    let notes = |notes: &[String]| {
        String::from_iter(
            (1..)
                .zip(notes)
                .map(|(number, note): (u32, _)| segment("NTE", &[(1, &number.to_string()), (3, &text(note))])),
        )
    };
    let made = message.made.strftime("%Y%m%d%H%M%S+0000").to_string();
    let answered = sitting.finished.unwrap_or(sitting.started).local();
    let answered = answered.strftime(if sitting.form.is_some() { "%Y%m%d" } else { "%Y%m%d%H%M%S%z" }).to_string();
    let (order_status, status) = match message.purport {
        Purport::New => ("F", "F"),
        Purport::Correction => ("C", "C"),
        Purport::Voided => ("X", "D"),
        Purport::WrongPatient => ("C", "W"),
    };

    let header = segment(
        "MSH",
        &[
            (2, "^~\\&"),
            (3, "SAYSO"),
            (4, &text(&sitting.station)),
            (5, &text(&routes.hl7_application)),
            (6, &text(&routes.hl7_facility)),
            (7, &made),
            (9, if routes.hl7_version == Hl7Version::V23 { "ORU^R01" } else { "ORU^R01^ORU_R01" }),
            (10, &message.id),
            (11, "P"),
            (12, routes.hl7_version.name()),
            (18, if charset == Charset::Utf8 { "UNICODE UTF-8" } else { "8859/1" }),
        ],
    );
    let name = match [&to.family_name, &to.name].map(|name| text(name.as_deref().unwrap_or_default())) {
        // The field is required, and U says that the kind of name is unspecified.
        [family, given] if family.is_empty() && given.is_empty() => "^^^^^^U".to_owned(),
        [family, given] => format!("{family}^{given}"),
    };
    let sex = to.sex.map_or("", |sex| match sex {
        Sex::Female => "F",
        Sex::Male => "M",
        Sex::Other => "O",
    });
    let number = format!("{}^^^{}^MR", text(&to.number), text(&routes.hl7_issuer));
    let born = to.born.map(|born| born.strftime("%Y%m%d").to_string()).unwrap_or_default();
    let patient = segment("PID", &[(1, "1"), (3, &number), (5, &name), (7, &born), (8, sex)]);
    let (key, questionnaire) = (format!("{}^SAYSO", message.key), coded(&definition.id, &definition.name));
    let order =
        segment("OBR", &[(1, "1"), (3, &key), (4, &questionnaire), (7, &answered), (22, &made), (25, order_status)]);

    let (cautions, mut count) = (parcel.cautions(), 0);
    let mut observation = |kind, code: &str, name: &str, value: &str, status| {
        count += 1;
        let what = coded(&format!("{}:{code}", definition.id), name);
        segment("OBX", &[(1, &count.to_string()), (2, kind), (3, &what), (5, value), (11, status), (14, &answered)])
    };
    let mut all = [header, patient, order, notes(&cautions)].concat();
    for (scale, score) in parcel.scores() {
        let value = score.value.map(|value| rounded(value).to_string());
        let status = if value.is_some() { status } else { "X" };
        all += &observation("NM", &scale.id, &parcel.name_of(scale), &value.unwrap_or_default(), status);
        // They stand under each score too, since a receiver may show a score apart from its order.
        all += &notes(&[&[parcel.footing(scale, &score)], &cautions[..]].concat());
    }
    for scale in parcel.withdrawn_scales() {
        all += &observation("NM", scale, "", "", if message.purport.withdraws() { status } else { "D" });
    }
    let prefix = &routes.hl7_pdf_prefix.0;
    all += &observation(
        "ED",
        ":pdf",
        &definition.name,
        &format!("{prefix}{}", openssl::base64::encode_block(&parcel.pdf)),
        status,
    );
    Ok(if charset == Charset::Utf8 { all.into_bytes() } else { all.chars().map(|letter| letter as u8).collect() })
}

/// Whether the receiver took the message with this id, or else its reason. It fails where the answer says neither.
pub fn acknowledgement(answer: &[u8], id: &str) -> Result<Result<(), String>> {
    let answer =
        String::from_utf8(answer.to_owned()).unwrap_or_else(|_| answer.iter().copied().map(char::from).collect());
    let bar = answer.trim_start().strip_prefix("MSH").and_then(|rest| rest.chars().next());
    let bar = bar.context("the receiver's answer is no HL7 message")?;
    let segments = |name| {
        answer
            .split(['\r', '\n'])
            .map(move |line| Vec::from_iter(line.split(bar)))
            .filter(move |fields| fields[0] == name)
    };
    let fields = segments("MSA").next().context("the receiver's answer is no acknowledgement")?;
    ensure!(fields.get(2) == Some(&id), "the receiver answered for another message");
    match fields[1] {
        "AA" | "CA" => Ok(Ok(())),
        "AE" | "AR" | "CE" | "CR" => {
            let errors = segments("ERR").flat_map(|fields| [1, 3, 7, 8].map(|number| fields.get(number).copied()));
            let plain = |field: &str| {
                ESCAPES
                    .iter()
                    .rfold(field.replace(['^', '&'], " "), |text, (sign, by)| text.replace(by, &sign.to_string()))
            };
            Ok(Err(reason([Some(fields[1]), fields.get(3).copied()].into_iter().chain(errors).flatten().map(plain))))
        }
        _ => bail!("the receiver's acknowledgement has an unknown code"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_text_holds_a_delimiter_or_a_letter_that_its_character_set_lacks() {
        let (signs, mut random) =
            (Vec::from_iter("a |^~\\&\r\n\u{b}\u{1c}\"é林｜＾Ж\u{2028}€".chars()), fastrand::Rng::with_seed(1));
        for _ in 0..5000 {
            let text = String::from_iter((0..random.usize(..6)).map(|_| signs[random.usize(..signs.len())]));
            for &charset in Charset::ALL {
                let held = escaped(&text, charset);
                assert!(
                    !held.contains(|sign: char| sign.is_control() || "|^~&".contains(sign)) && held != "\"\"",
                    "{text:?}"
                );
                let sequences = Vec::from_iter(held.split('\\'));
                assert!(
                    sequences.len() % 2 == 1
                        && sequences.iter().skip(1).step_by(2).all(|it| it.len() == 1 && "EFSTR".contains(it))
                );
                assert!(charset == Charset::Utf8 || held.chars().all(is_latin));
            }
        }
    }

    #[test]
    fn only_an_acceptance_of_this_very_message_counts() {
        let read = |answer: &str| acknowledgement(answer.as_bytes(), "ab12").map_err(drop);
        assert_eq!(read("MSH|^~\\&|X\rMSA|AA|ab12\r"), Ok(Ok(())));
        assert_eq!(read("MSH#^~\\&#X\nMSA#CA#ab12"), Ok(Ok(())));
        assert_eq!(
            read("MSH|^~\\&\rMSA|AE|ab12|No a\\F\\b\rERR|||204^Unknown key|E"),
            Ok(Err("AE: No a|b: 204 Unknown key".into()))
        );
        for other in
            ["", "MSH", "MSA|AA|ab12", "MSH|\rMSA|AA|ab1", "MSH|\rMSA|AA", "MSH|\rMSA|OK|ab12", "MSH|\rNTE|MSA|AA|ab12"]
        {
            assert_eq!(read(other), Err(()), "{other}");
        }
    }
}

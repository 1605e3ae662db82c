//! Dates in the spellings that people use. Whether the day or the month comes first is never guessed.

use jiff::ToSpan;
use jiff::civil::{Date, date};

use super::quoted;

/// Each month's names in English, Dutch and German. Any start of three letters or more will do.
const MONTHS: [&str; 12] = [
    "january januari januar jänner",
    "february februari februar",
    "march maart mrt märz maerz mrz",
    "april",
    "may mei mai",
    "june juni",
    "july juli",
    "august augustus",
    "september",
    "october oktober",
    "november",
    "december dezember",
];
const WEEKDAYS: &str = "monday tuesday wednesday thursday friday saturday sunday maandag dinsdag woensdag donderdag \
                        vrijdag zaterdag zondag montag dienstag mittwoch donnerstag freitag samstag sonntag";
/// What stands around a day's number.
const FILLERS: [&str; 6] = ["st", "nd", "rd", "th", "of", "den"];
/// Anything earlier is a slip, or a date of birth.
const FIRST_YEAR: i16 = 1990;

#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum)]
pub enum DateOrder {
    /// Day, month, year
    Dmy,
    /// Month, day, year
    Mdy,
}

/// A cell as it reads with the day first and with the month first. Most spellings read the same both ways.
#[derive(Clone, Copy, Default)]
struct Meanings {
    dmy: Option<Date>,
    mdy: Option<Date>,
}

/// The date in each numbered row's cell, or what is wrong in each. A blank cell has no date.
pub(super) fn read(
    cells: &[(usize, &str)],
    order: Option<DateOrder>,
    today: Date,
) -> Result<Vec<Option<Date>>, Vec<String>> {
    let all: Vec<_> = cells.iter().map(|(_, cell)| meanings(cell).unwrap_or_default()).collect();
    let day_first = all.iter().any(|one| one.dmy.is_some() && one.mdy.is_none());
    let month_first = all.iter().any(|one| one.mdy.is_some() && one.dmy.is_none());
    let order = order.or((day_first != month_first).then_some(if day_first { DateOrder::Dmy } else { DateOrder::Mdy }));
    let (mut dates, mut problems) = (Vec::new(), Vec::new());
    for ((row, cell), Meanings { dmy, mdy }) in cells.iter().zip(all) {
        let date = match order {
            _ if cell.is_empty() => Ok(None),
            _ if dmy.or(mdy).is_none() => Err("is not a date; write it as 2024-03-25".to_owned()),
            Some(DateOrder::Dmy) => dmy.map(Some).ok_or("is not a date with the day first".to_owned()),
            Some(DateOrder::Mdy) => mdy.map(Some).ok_or("is not a date with the month first".to_owned()),
            None if dmy == mdy => Ok(dmy),
            None if day_first => {
                Err("is on a sheet that mixes day first and month first; write it as 2024-03-25".to_owned())
            }
            None => Err(AMBIGUOUS.to_owned()),
        };
        let date = date.and_then(|date| match date {
            Some(date) if date > today => Err(format!("is in the future; on this station it is {today}")),
            Some(date) if date.year() < FIRST_YEAR => Err(format!("is before {FIRST_YEAR}")),
            _ => Ok(date),
        });
        match date {
            Ok(date) => dates.push(date),
            Err(problem) => problems.push(format!("row {row}, column date: {} {problem}", quoted(cell))),
        }
    }
    if problems.is_empty() { Ok(dates) } else { Err(problems) }
}

fn meanings(cell: &str) -> Option<Meanings> {
    let cell = cell.to_lowercase();
    // A time of day starts with the digits before the first colon.
    let day = cell.split_once(':').map_or(&*cell, |(before, _)| before.trim_end_matches(|c: char| c.is_ascii_digit()));
    let day = if day.len() < cell.len() { day.trim_end_matches('t') } else { day };
    let numbers: Vec<_> = day.split(|c: char| !c.is_ascii_digit()).filter(|part| !part.is_empty()).collect();
    let named = |names: &str, word: &str, least: usize| {
        word.len() >= least && names.split(' ').any(|name| name.starts_with(word))
    };
    let mut month = None;
    for word in day.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()) {
        // "maa" is also how a Dutch Monday starts, so a later month name wins.
        match MONTHS.iter().position(|names| named(names, word, 3)) {
            Some(place) => month = Some((place + 1).to_string()),
            None if named(WEEKDAYS, word, 2) || FILLERS.contains(&word) => {}
            None => return None,
        }
    }
    let certain = match (numbers.as_slice(), month) {
        ([year, day], Some(month)) if year.len() == 4 => from_parts(year, &month, day),
        ([day, year], Some(month)) => from_parts(year, &month, day),
        ([year, month, day], None) if year.len() == 4 => from_parts(year, month, day),
        ([first, second, year], None) => {
            return Some(Meanings { dmy: from_parts(year, second, first), mdy: from_parts(year, first, second) });
        }
        ([digits], None) if digits.len() == 8 => from_parts(&digits[..4], &digits[4..6], &digits[6..]),
        // A date cell that lost its format shows Excel's count of days.
        ([days] | [days, _], None) if days.len() == 5 => {
            date(1899, 12, 30).checked_add(days.parse::<i32>().ok()?.days()).ok()
        }
        _ => None,
    };
    Some(Meanings { dmy: certain, mdy: certain })
}

fn from_parts(year: &str, month: &str, day: &str) -> Option<Date> {
    let century = match year.len() {
        2 => 2000,
        4 => 0,
        _ => return None,
    };
    Date::new(century + year.parse::<i16>().ok()?, month.parse().ok()?, day.parse().ok()?).ok()
}

/// The one problem that a person mends by stating the order.
pub(super) const AMBIGUOUS: &str = "could have the day or the month first";

#[cfg(test)]
mod tests {
    use super::*;

    fn dates(cells: &[&str], order: Option<DateOrder>) -> Result<Vec<Option<Date>>, Vec<String>> {
        read(&(2..).zip(cells.iter().copied()).collect::<Vec<_>>(), order, date(2025, 6, 1))
    }

    #[test]
    fn plain_spellings_need_no_help() {
        let spellings = "2024-03-05|2024/3/5|20240305|2024-03-05T23:30:00+01:00|2024-03-05 9:15|5 March 2024|\
                         Mar 5, 2024 2:00 PM|Tuesday, 5th of March 2024|05-Mar-24|di 5 mrt. 2024|5. März 2024|45356|45356,5";
        for cell in spellings.split('|') {
            assert_eq!(dates(&[cell, ""], None), Ok(vec![Some(date(2024, 3, 5)), None]), "{cell}");
        }
    }

    #[test]
    fn the_order_comes_from_the_sheet_or_the_option() {
        let first = |cells: &[&str], order| dates(cells, order).map(|dates| dates[0].unwrap());
        assert!(first(&["05/03/2024", "2024-03-25"], None).unwrap_err()[0].contains("row 2, column date"));
        assert_eq!(first(&["5-3-24", "25-3-24"], None), Ok(date(2024, 3, 5)));
        assert_eq!(first(&["5/3/2024", "3/25/2024"], None), Ok(date(2024, 5, 3)));
        assert_eq!(first(&["05.03.2024"], Some(DateOrder::Dmy)), Ok(date(2024, 3, 5)));
        assert_eq!(first(&["3/3/2024"], None), Ok(date(2024, 3, 3)));
        assert!(first(&["25/3/2024", "3/25/2024"], None).is_err());
        assert!(first(&["25/3/2024"], Some(DateOrder::Mdy)).is_err());
    }

    #[test]
    fn what_is_no_past_date_is_refused() {
        for cell in
            ["2024-02-30", "March 2024", "5/3", "soon", "2025-06-02", "1950-01-01", "3", "12:30", "before 2024-03-05"]
        {
            assert!(dates(&[cell], None).is_err(), "{cell}");
        }
    }

    #[test]
    fn any_day_comes_back_as_itself_or_is_refused() {
        let mut random = fastrand::Rng::with_seed(5);
        for _ in 0..500 {
            let day = date(2000, 1, 1) + random.i32(0..9000).days();
            for format in ["%d/%m/%Y", "%m/%d/%y", "%d %b %Y", "%B %d, %Y", "%Y%m%d"] {
                let read = dates(&[&day.strftime(format).to_string()], None);
                assert!(
                    read.map_or(day.day() <= 12 && format.contains('/'), |read| read == [Some(day)]),
                    "{day} {format}"
                );
            }
        }
    }
}

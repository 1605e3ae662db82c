//! Paper forms: `sayso score` and `sayso enter`, on sheets as people save them.

use rust_xlsxwriter::{ExcelDateTime, Format, Workbook};

use crate::support::{Station, case, csv_rows};

const SHORT: &str = "qol-aphasia-28";

/// A header for items Q1 and up, and a row per id with its first cells. The rest are `fill`.
fn sheet(items: usize, fill: &str, rows: &[(&str, &[&str])]) -> String {
    let mut text = format!("id{}\n", (1..=items).map(|item| format!(",Q{item}")).collect::<String>());
    for (id, first) in rows {
        let cells: Vec<_> = first.iter().copied().chain(std::iter::repeat(fill)).take(items).collect();
        text += &format!("{id},{}\n", cells.join(","));
    }
    text
}

fn example() -> String {
    sheet(28, "1", &[("Zoë-1", &["-2", "2", "0"]), ("B-2", &["", "", "", "-1"])])
}

fn workbook(csv: &str) -> Vec<u8> {
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet();
    sheet.write(0, 0, "Example ward").unwrap();
    for (row, line) in (2..).zip(csv.lines()) {
        for (column, cell) in (1..).zip(line.split(',')) {
            match cell.parse::<f64>() {
                Ok(number) => sheet.write(row, column, number).unwrap(),
                Err(_) => sheet.write(row, column, cell).unwrap(),
            };
        }
    }
    workbook.save_to_buffer().unwrap()
}

/// The same sheet in each way that it gets saved.
fn savings(clean: &str) -> Vec<(&'static str, Vec<u8>)> {
    let each_line = |change: &dyn Fn(&str) -> String| clean.lines().map(|line| change(line) + "\n").collect::<String>();
    let (header, body) = clean.split_once('\n').unwrap();
    let semicolons = clean.replace(',', ";");
    let tabs = format!("\u{feff}{}", clean.replace(',', "\t").replace('\n', "\r\n"));
    let texts = [
        ("byte-order mark", format!("\u{feff}{clean}")),
        ("decimal commas", semicolons.replace(";1", ";1,0")),
        ("sep line", format!("sep=;\r\n{semicolons}")),
        ("title and empty rows", format!("Example ward; spring\n\n{}", clean.replace('\n', "\n,,,\n\n"))),
        ("case and dots", format!("{}\n{body}", header.replace('Q', "q").replace("id", "ID").replace(',', ".,"))),
        ("reversed columns", each_line(&|line| line.rsplit(',').collect::<Vec<_>>().join(","))),
        ("extra columns", each_line(&|line| format!("T1,{line},\"notes, if any\","))),
        ("quotes and spaces", each_line(&|line| format!("\"{}\"", line.replace(',', "\", \"")))),
        ("typographic signs", clean.replace(",-", ",−").replace(",2", ",+2\u{a0}")),
        ("remark at the end", format!("{clean}-----\nTyped in by the ward\n")),
    ];
    let mut files: Vec<_> = texts.map(|(name, text)| (name, text.into_bytes())).into();
    files.push(("UTF-16", tabs.encode_utf16().flat_map(u16::to_le_bytes).collect()));
    files.push(("UTF-16 without a mark", clean.encode_utf16().flat_map(u16::to_be_bytes).collect()));
    files.push(("Windows-1252", semicolons.chars().map(|c| c as u8).collect()));
    files.push(("xlsx", workbook(clean)));
    files
}

fn score(station: &Station, instrument: &str, content: impl AsRef<[u8]>) -> String {
    station.write("sheet", content);
    station.ok(&["score", instrument, "sheet", "--format", "csv"])
}

fn refusal(instrument: &str, content: impl AsRef<[u8]>) -> String {
    let station = Station::new();
    station.write("sheet", content);
    station.refused(&["score", instrument, "sheet"])
}

#[test]
fn all_six_instruments_match_the_reference_scores() {
    let station = Station::new();
    for id in ["saqol-39g", "saqol-39nl", "qualeffo-41", "qol-aphasia-28", "qol-aphasia-38", "qol-a-56"] {
        let ours = csv_rows(&station.ok(&["score", id, &case(&format!("{id}.answers.csv")), "--format", "csv"]));
        let right = csv_rows(&std::fs::read_to_string(case(&format!("{id}.scores.csv"))).unwrap());
        assert_eq!(ours.len(), right.len());
        for (ours, right) in ours.iter().zip(&right) {
            for (column, expected) in right {
                let close = match (ours[column].parse::<f64>(), expected.parse::<f64>()) {
                    (Ok(ours), Ok(expected)) => (ours - expected).abs() < 0.00011,
                    _ => ours[column] == *expected,
                };
                assert!(close, "{id}, {}, {column}: {} is not {expected}", right["id"], ours[column]);
            }
        }
    }
}

#[test]
fn every_way_of_saving_gives_the_same_scores() {
    let station = Station::new();
    let clean = score(&station, SHORT, example());
    let rows = csv_rows(&clean);
    assert_eq!([&rows[0]["id"], &rows[0]["total"], &rows[0]["independence"]], ["Zoë-1", "25.0000", "2.0000"]);
    assert_eq!([&rows[1]["total"], &rows[1]["independence"]], ["25.7600", ""], "a blank is not a zero");
    for (name, content) in savings(&example()) {
        assert_eq!(score(&station, SHORT, content), clean, "{name}");
    }
}

#[test]
fn the_table_says_why_a_score_is_absent() {
    let station = Station::new();
    station.write("sheet", example());
    let table = station.ok(&["score", SHORT, "sheet"]);
    assert!(table.contains("no independence score: 2 of 5 answered, 3 needed"), "{table}");
    assert!(table.contains("total prorated"), "{table}");
    assert!(station.ok(&["score", SHORT, "sheet", "--format", "json"]).contains("\"independence\": null"));
}

#[test]
fn not_applicable_is_taken_by_its_code_and_as_na() {
    let row = |cell| [["2"; 23].as_slice(), &[cell]].concat();
    let sheet = sheet(41, "2", &[("a", &row("4")), ("b", &row("NA")), ("c", &row("n.v.t.")), ("d", &row("1"))]);
    let social: Vec<_> = csv_rows(&score(&Station::new(), "qualeffo-41", sheet))
        .into_iter()
        .map(|mut row| row.remove("social").unwrap())
        .collect();
    assert_eq!(social, ["41.2500", "41.2500", "41.2500", "35.3571"]);
}

#[test]
fn every_bad_value_is_named_by_row_and_column() {
    let message = refusal(SHORT, sheet(28, "1", &[("a", &["3", "na"]), ("\nb", &["1", "1", "1.5", "no"]), ("", &[])]));
    for place in
        ["row 2, column Q1: `3`", "row 2, column Q2", "row 4, column Q3", "row 4, column Q4", "row 5, column id"]
    {
        assert!(message.contains(place), "{place} is not in {message}");
    }
}

#[test]
fn what_could_be_misread_is_refused() {
    assert!(refusal(SHORT, example().replacen('\n', ",q3.\n", 1)).contains("`Q3` heads both column D and column AD"));
    assert!(refusal(SHORT, example().replacen(",2,", ",2,0,", 1)).contains("row 2 has 30 cells"));
    assert!(refusal(SHORT, example().replacen("id", "who", 1)).contains("no column is headed `id`"));
    assert!(refusal(SHORT, "").contains("empty"));
    assert!(refusal(SHORT, &workbook(&example())[..900]).contains("damaged"));
}

#[test]
fn a_sheet_for_another_instrument_is_refused() {
    let lengths = [(SHORT, 28), ("qol-aphasia-38", 38), ("qualeffo-41", 41), ("qol-a-56", 56)];
    for (asked, _) in lengths {
        for (meant, items) in lengths.into_iter().filter(|(meant, _)| *meant != asked) {
            let message = refusal(asked, sheet(items, "1", &[("a", &[])]));
            assert!(message.contains(&format!("those of {meant}")), "{message}");
        }
    }
}

#[test]
fn a_skip_rule_overrules_with_a_warning_and_the_two_saqols_stay_apart() {
    let header = "id,Z1,Z2,Z3,M1,M2,M3,M4,M5,M6,W1,W2,AH1,AH2,AH3,AH4,AH5,T1,T2,T3,T4,T5,\
                  D1,D2,P1,P2,S1,S2,S3,S4,E1,E2,E3,GL1,GL2,SL1,SL2,SL3,SL4,SL5";
    let station = Station::new();
    station.write("sheet", format!("{header}\na,5,5,5,1,4,1{}\n", ",5".repeat(33)));
    let output = station.run(&["score", "saqol-39nl", "sheet", "--format", "csv"], "");
    let warnings = String::from_utf8(output.stderr).unwrap();
    assert!(warnings.contains("row 2, column M2: 4 is overruled") && !warnings.contains("M3"), "{warnings}");
    assert_eq!(csv_rows(&String::from_utf8(output.stdout).unwrap())[0]["physical"], "4.2500");
    assert!(station.refused(&["score", "saqol-39g", "sheet"]).contains("those of saqol-39nl"));
}

fn enter(station: &Station, content: impl AsRef<[u8]>, options: &[&str]) -> String {
    station.write("sheet", content);
    station.ok(&[&["enter", SHORT, "sheet"], options].concat()).trim().to_owned()
}

fn dated(rows: &[(&str, &[&str])]) -> String {
    sheet(28, "1", rows).replacen("id", "id,date", 1)
}

#[test]
fn a_sheet_entered_again_in_any_form_adds_only_its_new_rows() {
    let station = Station::new();
    assert_eq!(enter(&station, example(), &[]), "Stored: 2. Already there: 0.");
    for (name, content) in savings(&example()) {
        assert_eq!(enter(&station, content, &[]), "Stored: 0. Already there: 2.", "{name}");
    }
    let longer = example().replacen('\n', &format!("\nC-3{}\n", ",0".repeat(28)), 1).replace("B-2", "b-2");
    assert_eq!(enter(&station, longer, &["--lang", "nl"]), "Stored: 1. Already there: 2.");
    assert_eq!(enter(&station, example(), &["--proxy"]), "Stored: 2. Already there: 0.");
}

#[test]
fn a_date_is_the_same_in_any_spelling_and_a_day_can_hold_two_sittings() {
    let station = Station::new();
    let two = |date: &str| dated(&[(&format!("a,{date}"), &["0"]), (&format!("a,{date}"), &["2"])]);
    assert_eq!(enter(&station, two("2024-03-05"), &[]), "Stored: 2. Already there: 0.");
    let results = csv_rows(&station.ok(&["results", "--format", "csv"]));
    let mut stored: Vec<_> =
        results.iter().map(|row| ["patient", "date", "mode", "total"].map(|column| &*row[column])).collect();
    stored.sort();
    assert_eq!(stored, [["a", "2024-03-05", "paper", "27.0000"], ["a", "2024-03-05", "paper", "29.0000"]]);
    assert_eq!(enter(&station, two("5 maart 2024"), &[]), "Stored: 0. Already there: 2.");
    station.write("sheet", two("05/03/2024"));
    assert!(station.refused(&["enter", SHORT, "sheet"]).contains("--dates dmy"));
    assert_eq!(enter(&station, two("05/03/2024"), &["--dates", "dmy"]), "Stored: 0. Already there: 2.");
    assert_eq!(enter(&station, two("05/03/2024"), &["--dates", "mdy"]), "Stored: 2. Already there: 0.");

    let mut workbook = Workbook::new();
    let rows: Vec<Vec<_>> = two("").lines().take(2).map(|line| line.split(',').map(str::to_owned).collect()).collect();
    let (day, format) = (ExcelDateTime::from_ymd(2024, 3, 5).unwrap(), Format::new().set_num_format("mm/dd/yy"));
    workbook.add_worksheet().write_row_matrix(0, 0, rows).unwrap().write_with_format(1, 1, &day, &format).unwrap();
    assert_eq!(enter(&station, workbook.save_to_buffer().unwrap(), &[]), "Stored: 0. Already there: 1.");
}

#[test]
fn one_bad_row_stores_nothing() {
    let station = Station::new();
    let long = format!("{},", "x".repeat(500));
    let bad: [(&str, &[&str], &str); 3] = [("b,", &["7"], "Q1"), ("b,2024-02-30", &[], "date"), (&long, &[], "id")];
    for (start, cells, column) in bad {
        station.write("sheet", dated(&[("a,", &[]), (start, cells)]));
        assert!(station.refused(&["enter", SHORT, "sheet"]).contains(&format!("row 3, column {column}")));
    }
    assert_eq!(enter(&station, dated(&[("a,", &[])]), &[]), "Stored: 1. Already there: 0.");
    assert!(station.refused(&["enter", "saqol-39g", "sheet", "--proxy"]).contains("no partner's version"));
}

//! Years of made-up results, for the benchmarks.

use jiff::ToSpan;

use super::Station;

pub const INSTRUMENT: &str = "qol-aphasia-28";
pub const SITTINGS_EACH: usize = 5;
const ITEMS: usize = 28;
const WARDS: usize = 10;
const FAMILY_NAMES: [&str; 5] = ["Müller", "de Vries", "Işıldak", "Иванова", "林"];
const SHEET_ROWS: usize = 10_000;

pub fn code(patient: usize) -> String {
    format!("EX-{patient:06}")
}

impl Station {
    /// Every patient comes once a year, so that one patient's results lie far apart in the file.
    pub fn fill_with_years(&self, sittings: usize) {
        let (patients, mut random) = (sittings / SITTINGS_EACH, fastrand::Rng::with_seed(2));
        let named = |patient| {
            let (family, born) =
                (FAMILY_NAMES[patient % FAMILY_NAMES.len()], jiff::civil::date(1930, 1, 1) + (patient as i64).days());
            format!("{},Example{patient},{family},{born},N{patient},{}\n", code(patient), patient % WARDS)
        };
        let list = String::from_iter((0..patients).map(named));
        self.write("list.csv", format!("code,first name,family name,born,record number,ward\n{list}"));
        self.ok(&["patient", "import", "list.csv"]);
        for first in (0..sittings).step_by(SHEET_ROWS) {
            let mut sheet = format!("id,date{}\n", String::from_iter((1..=ITEMS).map(|item| format!(",Q{item}"))));
            for sitting in first..sittings.min(first + SHEET_ROWS) {
                let date = jiff::civil::date(2015, 1, 1) + ((sitting * 365 / patients) as i64).days();
                let answers = String::from_iter((0..ITEMS).map(|_| format!(",{}", random.i8(-2..=2))));
                sheet += &format!("{},{date}{answers}\n", code(sitting % patients));
            }
            self.write("sheet.csv", sheet);
            self.ok(&["enter", INSTRUMENT, "sheet.csv"]);
        }
        // A ward each for whom a questionnaire is overdue, waiting and planned.
        for (ward, days) in [-100, 0, 100].into_iter().enumerate() {
            let from = (jiff::ZonedDateTime::now().date() + days.days()).to_string();
            self.ok(&["assign", "--group", &format!("ward={ward}"), INSTRUMENT, "--every", "3m", "--from", &from]);
        }
    }
}

/// The kernel's high-water mark of a command's resident memory, as last seen before it ended.
pub fn peak_megabytes(command: &mut std::process::Command) -> f64 {
    let (mut child, mut kibibytes) = (command.spawn().unwrap(), None::<f64>);
    while child.try_wait().unwrap().is_none() {
        let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap_or_default();
        let mark =
            status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.trim_end_matches("kB").trim().parse().ok());
        kibibytes = mark.or(kibibytes);
        std::thread::sleep(std::time::Duration::from_millis(1));
    }
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    kibibytes.expect("it ended before its memory could be read") * 1024.0 / 1e6
}

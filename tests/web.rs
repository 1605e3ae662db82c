//! Who gets what from the desk's server, and what it makes of requests that no browser sends.

use std::fs;
use std::io::{Read, Write};
use std::net::TcpStream;
use std::process::Command;

use crate::support::sound::wait_until;
use crate::support::web::{Client, free_port};
use crate::support::window::Window;
use crate::support::{PIN, STAFF, Station};

const NURSE: &str = "Example Nurse";
const NURSES_PIN: &str = "720594";
const OPEN: [&str; 4] = ["GET /", "GET /desk.css", "GET /desk.js", "GET /certificate"];

/// Read from the server's own table, so that none is forgotten.
fn routes() -> std::collections::BTreeSet<String> {
    let arms = include_str!("../src/shell/web/routes.rs").split("(&Method::").skip(1);
    arms.map(|arm| arm.splitn(3, '"').take(2).collect::<String>().replace(',', "")).collect()
}

fn with_nurse(settings: &str) -> Station {
    let station = Station::brisk(settings);
    assert!(station.run(&["staff", "add", NURSE], &format!("{NURSES_PIN}\n")).status.success());
    station.ok(&["patient", "add", "SECRET-1", "--name", "Example Secret"]);
    station
}

#[test]
fn no_route_gives_anything_without_pairing_without_signing_in_or_with_the_wrong_role() {
    let station = with_nurse("name = 'Example Hall'");
    let served = station.serve();
    let mut admin = Client::paired(&station, served.port, "Office");
    admin.sign_in(STAFF, PIN);
    admin.press("patients patient-SECRET-1 card-and-photograph print-card");
    let (file, admins_turn) = (admin.offered().replace("/download", ""), admin.page.turn());
    let trail = station.listed("audit", "action").len();

    // The last has the administrator's pairing, as if that cookie had been copied, but not their sign-in.
    let (mut locked, mut thief) =
        (Client::paired(&station, served.port, "Ward"), Client::stranger(&station, served.port));
    let (mut stranger, mut nurse) =
        (Client::stranger(&station, served.port), Client::paired(&station, served.port, "Desk"));
    thief.cookies.insert("__Host-browser".into(), admin.cookies["__Host-browser"].clone());
    nurse.sign_in(NURSE, NURSES_PIN);
    nurse.press("station");
    assert_eq!(routes().len(), 11, "{:?}", routes());
    for route in routes() {
        let (method, path) = route.split_once(' ').unwrap();
        for (who, client) in
            [("stranger", &mut stranger), ("locked", &mut locked), ("thief", &mut thief), ("nurse", &mut nurse)]
        {
            if (who, path) == ("thief", "/") {
                continue;
            }
            let own_turn = if who == "thief" { admins_turn.clone() } else { client.look().turn() };
            let (address, form) =
                (format!("{path}{file}&turn={own_turn}"), format!("turn={own_turn}&press=manage-staff"));
            let reply = client.send(method, &address, &[], if method == "POST" { form.as_bytes() } else { b"" });
            let expected = match (who, path) {
                _ if OPEN.contains(&route.as_str()) => 200,
                ("locked" | "nurse" | "thief", "/pair") => 303,
                ("locked" | "nurse", "/news") => 200,
                ("locked" | "nurse", "/stir") => 204,
                _ => 403,
            };
            assert_eq!(reply.status, expected, "{who}: {route}");
            let hidden = if ["stranger", "thief"].contains(&who) { "Example" } else { "SECRET" };
            assert!(!reply.text().contains(hidden) && !reply.has("add-staff"), "{who}: {route}");
            assert_eq!(reply.headers["cache-control"], "no-store");
            assert!(reply.headers["content-security-policy"].starts_with("default-src 'none'"));
        }
    }
    for id in ["settings", "audit-trail", "install"] {
        assert_eq!(nurse.post("/press", &[("turn", &nurse.page.turn()), ("press", id)]).status, 403);
    }
    let since = station.listed("audit", "action").split_off(trail);
    assert!(
        since
            .iter()
            .all(|it| ["audit-read", "pairing-code-made", "browser-paired", "signed-in"].contains(&it.as_str())),
        "{since:?}"
    );
    assert!(admin.get(&format!("/print{file}")).body.starts_with(b"%PDF"));
    // With the pairing alone comes a locked desk.
    assert!(thief.look().has(&format!("staff-{STAFF}")));
}

#[test]
fn forged_repeated_and_misdirected_requests_do_nothing() {
    let station = with_nurse("[web]\nname = 'Sayso.Clinic.Example'");
    let served = station.serve();
    let mut client = Client::paired(&station, served.port, "Office");
    let before = client.cookies["__Host-desk"].clone();
    client.sign_in(STAFF, PIN);
    assert_ne!(client.cookies["__Host-desk"], before);
    client.press("patients patient-P1 card-and-photograph");
    let form = format!("turn={}&press=print-card", client.page.turn());
    let mut status = |header| client.send("POST", "/press", &[header], form.as_bytes()).status;
    let others =
        [("origin", "https://other.example"), ("origin", "null"), ("origin", ""), ("sec-fetch-site", "same-site")];
    assert_eq!(others.map(&mut status), [403; 4]);
    let hosts = ["other.example", "127.0.0.1.other.example", "other.example@127.0.0.1", "10.1.2.3", ""];
    assert_eq!(hosts.map(|host| status(("host", host))), [421; 5]);
    assert_eq!([status(("accept", "*/*")), status(("accept", "*/*"))], [303, 409]);
    assert_eq!(station.listed("card list P1", "number"), ["1"]);
    assert_eq!(client.send("GET", "/", &[("host", "SAYSO.clinic.example:8443")], b"").status, 200);
    assert_eq!(client.send("GET", "/news", &[("sec-fetch-site", "cross-site")], b"").status, 403);

    assert_eq!(client.post("/press", &[("text", &"a".repeat(9000))]).status, 413);
    assert_eq!(client.send("GET", "/", &[("cookie", &"a".repeat(17_000))], b"").status, 431);
    let (mut plain, mut answer) = (TcpStream::connect(("127.0.0.1", served.port)).unwrap(), String::new());
    plain.write_all(b"GET / HTTP/1.1\r\nHost: 127.0.0.1\r\n\r\n").unwrap();
    plain.read_to_string(&mut answer).unwrap();
    assert!(answer.starts_with("HTTP/1.1 400") && answer.contains("https://"), "{answer}");
}

#[test]
fn a_stranger_spoils_no_code_and_keeps_nobody_out() {
    let station = with_nurse("");
    let served = station.serve();
    let mut paired = Client::paired(&station, served.port, "Office");
    let (code, mut stranger) = (station.pairing_code(), Client::stranger(&station, served.port));
    let _held = Vec::from_iter((0..300).map(|_| TcpStream::connect(("127.0.0.1", served.port)).unwrap()));
    let mut guess = |code: &str| stranger.post("/pair", &[("code", code), ("name", "Guess")]).status;
    let answers = Vec::from_iter((0..12).map(|_| guess("1234 5678 9012")));
    assert!(answers.contains(&429) && answers.iter().all(|status| [403, 429].contains(status)), "{answers:?}");
    wait_until("a stranger is asked to wait", || (0..50).any(|_| stranger.get("/desk.css").status == 429));
    assert!(paired.sign_in(STAFF, PIN).has("lock"));

    let pair = |client: &mut Client| {
        let mut status = 429;
        wait_until("the wait is over", || {
            status = client.post("/pair", &[("code", &code), ("name", "Ward")]).status;
            status != 429
        });
        status
    };
    assert_eq!([pair(&mut stranger), pair(&mut Client::stranger(&station, served.port))], [303, 403]);
    assert_eq!(station.listed("browser list", "number name"), ["1 Office", "2 Ward"]);
}

#[test]
fn a_code_is_of_no_use_after_ten_minutes() {
    let station = Station::new().at("2026-03-02T09:00:00Z").with_staff();
    let code = station.pairing_code();
    let station = station.at("2026-03-02T09:11:00Z");
    let served = station.serve();
    let reply = Client::stranger(&station, served.port).post("/pair", &[("code", &code), ("name", "Late")]);
    assert!(reply.status == 403 && reply.text().contains("too old"));
}

#[test]
fn wrong_pins_in_several_browsers_add_up_to_one_wait() {
    let station = Station::brisk("");
    let served = station.serve();
    let mut clients = ["One", "Two"].map(|name| Client::paired(&station, served.port, name));
    for miss in 0..5 {
        clients[miss % 2].look();
        clients[miss % 2].enter("000001");
    }
    // A browser that is closed and opened again gets a new desk.
    clients[1].cookies.remove("__Host-desk");
    for client in &mut clients {
        let turn = client.look().turn();
        client.post("/press", &[("turn", &turn), ("text", PIN)]);
        assert!(client.look().text().contains("Too many wrong PINs") && !client.page.has("lock"));
    }
}

#[test]
fn a_sign_in_ends_when_idle_or_removed_and_takes_its_files_along() {
    let station = with_nurse("");
    let files = || Command::new("find").arg(station.path("tmp")).args(["-type", "f"]).output().unwrap().stdout;
    let served = station.serve();
    let mut client = Client::paired(&station, served.port, "Office");
    client.sign_in(NURSE, NURSES_PIN);
    client.press("patients load-sheet");
    client.upload(&[("list.csv", b"code\nEX-1\n")]);
    client.press("patients patient-P1 card-and-photograph print-card");
    let file = client.offered();
    assert!(!files().is_empty() && client.get(&file).status == 200);
    station.ok(&["staff", "remove", NURSE]);
    assert_eq!(client.get(&file).status, 403);
    assert!(!client.look().has("lock") && files().is_empty());

    drop(served);
    station.ok(&["settings", "set", "timeouts.staff_lock", "3"]);
    let served = station.serve();
    client.port = served.port;
    client.look();
    assert!(client.enter(PIN).has("lock"));
    // Neither reloading nor waiting for news keeps it open.
    wait_until("the desk locks", || !client.look().has("lock"));
}

#[test]
fn what_is_typed_or_uploaded_is_taken_whole_or_refused() {
    let station = Station::brisk("");
    station.ok(&["patient", "add", "Ü\"; a=<1>/..", "--name", "Example"]);
    let served = station.serve();
    let mut client = Client::paired(&station, served.port, "<script>Office");
    client.enter(PIN);
    client.press("patients patient-P1 details born");
    for date in ["01-02-1950", "1950-02-30", "1/2/50", "yesterday"] {
        assert!(client.enter(date).text().contains("do not belong here"), "{date}");
    }
    assert!(client.enter("1950-02-01").text().contains("1 Feb 1950"));
    client.press("patients add-patient");
    assert!(client.enter(&"A".repeat(41)).text().contains("too long"));

    client.press("patients load-sheet");
    for name in ["../list.csv", "/tmp/list.csv", "a/b/c/d/e/list.csv", ".outgoing/list.csv"] {
        client.upload(&[(name, b"code\nEX-1\n")]);
        assert!(client.page.text().contains("cannot be used"), "{name}");
    }
    client.upload(&vec![("a.csv", &b""[..]); 201]);
    assert!(client.page.text().contains("200 files"));
    client.upload(&[("a.csv", &vec![b'a'; 32 << 20])]);
    assert!(client.page.text().contains("32 MB") && !client.page.has("file-a.csv"));

    client.press("patients");
    client.post("/press", &[("turn", &client.page.turn()), ("press", "patient-Ü\"; a=<1>/..")]);
    assert!(!client.look().text().contains("<1>"));
    client.press("card-and-photograph print-card");
    let disposition = client.get(&client.offered()).headers["content-disposition"].clone();
    assert!(
        disposition.starts_with("attachment; filename=\"card-____a__1____.pdf\"; filename*=UTF-8''card%2D%C3%9C"),
        "{disposition}"
    );
    let page = client.press("station settings settings-web");
    assert!(page.text().contains("&lt;script&gt;Office") && !page.has("pair-browser"));
}

#[test]
fn the_clinics_certificate_takes_the_place_of_the_stations_own_in_any_order_and_encoding() {
    let station = Station::brisk("");
    station.make_certificates();
    station.openssl("pkey -in own.key -aes256 -passout pass:example -out locked.key");
    let joined =
        |names: &str| String::from_iter(names.split(' ').map(|name| fs::read_to_string(station.path(name)).unwrap()));
    let served = station.serve();
    let own = fs::read(station.certificate()).unwrap();
    for unfit in ["own.pem", "own.key", "own.pem ca.key", "own.pem locked.key", "ca.pem ca.key"] {
        station.write("new.pem", joined(unfit));
        assert!(
            station.refused(&["browser", "certificate", "--install", "new.pem"]).contains("private key"),
            "{unfit}"
        );
    }
    station.pairing_code();
    assert_eq!(fs::read(station.certificate()).unwrap(), own);

    let as_windows_saves =
        format!("\u{feff}Bag Attributes\n{}", joined("own.key ca.pem own.pem")).replace('\n', "\r\n");
    station.write("new.pem", Vec::from_iter(as_windows_saves.encode_utf16().flat_map(u16::to_le_bytes)));
    station.ok(&["browser", "certificate", "--install", "new.pem"]);
    let mut client = Client::trusting(&station.path("ca.pem"), served.port);
    assert_eq!(client.send("GET", "/", &[("host", "hall.example")], b"").status, 200);
    assert!(!client.get("/certificate").text().contains("PRIVATE"));
    station.ok(&["browser", "certificate", "--own"]);
    assert_eq!(fs::read(station.certificate()).unwrap(), own);
}

#[test]
fn it_is_turned_on_and_paired_on_the_screen_and_a_restart_from_a_browser_waits_for_the_patient() {
    let (station, port) = (Station::brisk(""), free_port());
    let mut window = Window::open(&station).unguarded();
    let has_thread = |window: &Window| {
        let threads = fs::read_dir(format!("/proc/{}/task", window.process_id())).unwrap().flatten();
        threads
            .filter_map(|thread| fs::read_to_string(thread.path().join("comm")).ok())
            .any(|name| name.starts_with("web"))
    };
    let open_page = |window: &Window| {
        window.sign_in();
        for id in ["station", "settings", "settings-web"] {
            window.scroll_to(id);
            window.press(id);
        }
    };
    open_page(&window);
    assert!(!has_thread(&window));
    window.press("on");
    window.click("confirm");
    window.wait_for("restart");
    assert!(station.listed("settings list", "setting value").contains(&"web.listen 0.0.0.0:8443".to_owned()));
    station.ok(&["settings", "set", "web.listen", &format!("127.0.0.1:{port}")]);
    window.restart();
    open_page(&window);
    assert!(has_thread(&window) && window.wait_for("web-address").label.contains(&format!("https://127.0.0.1:{port}")));
    window.click("pair-browser");
    let shown = window.wait_for("pairing-code").label;
    let code = shown.split(", ").find(|part| part.starts_with(|sign: char| sign.is_ascii_digit())).unwrap();
    let mut client = Client::stranger(&station, port);
    assert_eq!(client.post("/pair", &[("code", code), ("name", "Office")]).status, 303);
    window.click("lock");
    window.wait_for("welcome");

    window.arrive(&station.ticket("P1", "short", "en"));
    client.look();
    client.enter(PIN);
    client.press("station settings settings-web off restart");
    assert!(window.press("yes").has("sound-check") && client.look().has("room-answering"));
    window.press("pause");
    window.click("stop");
    wait_until("the station has restarted with no port", || TcpStream::connect(("127.0.0.1", port)).is_err());
}

#[test]
fn a_desk_with_an_address_from_its_command_offers_no_setting_that_it_would_ignore() {
    let station = Station::brisk("[web]\nlisten = '127.0.0.1:1'");
    let served = station.serve();
    let mut client = Client::paired(&station, served.port, "Office");
    client.enter(PIN);
    let page = client.press("station settings settings-web");
    assert!(page.has("web-address") && page.has("setting-web-name"), "{}", page.text());
    assert!(!page.has("off") && !page.has("setting-web-listen"));
}

#[test]
fn a_port_that_is_taken_stops_the_command_but_not_the_station() {
    let taken = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    let at = taken.local_addr().unwrap().to_string();
    let station = Station::brisk(&format!("[web]\nlisten = '{at}'"));
    assert!(station.refused(&["desk", "--listen", &at]).contains(&format!("cannot listen at {at}")));
    let window = Window::open(&station).unguarded();
    window.sign_in();
    window.wait_for("web-warning");
    drop(taken);
    wait_until("the station listens", || TcpStream::connect(&at).is_ok());
}

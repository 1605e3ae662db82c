//! Simulated hands answer items through the real core: behind the filter, and on Slint's plain `TouchArea`s.
//!
//! It counts and does not time. `SAYSO_TOUCH_ITEMS` sets the number of items on each panel, which the seeds
//! share evenly. `SAYSO_TOUCH_SEED` gives one seed in their place.

use std::cell::RefCell;
use std::path::PathBuf;
use std::rc::Rc;
use std::time::Duration;

use i_slint_core::input::TouchPhase;
use i_slint_core::lengths::LogicalPoint;
use sayso_ui::MainWindow;
use slint::platform::software_renderer::{MinimalSoftwareWindow, RepaintBufferType};
use slint::platform::{InternalEvent, Platform, WindowAdapter, WindowEvent};
use slint::{ComponentHandle, PhysicalSize};

use crate::core::app::App;
use crate::core::config::Config;
use crate::core::panel::Panel;
use crate::core::record::Access;
use crate::core::screen::Control;
use crate::core::touch::rig::{Glass, Rig};
use crate::core::touch::traces::{Habits, Hand, Stroke};
use crate::core::touch::{Phase, Point, TouchFilter};
use crate::shell::new_window;
use crate::shell::paint_patient::PatientPainter;
use crate::shell::photographs::Photographs;

const ATTEMPTS: usize = 3;

/// The filter was tuned on none of these, but on 2,000,000.
const SEEDS: [u64; 5] = [3_000_000, 4_000_000, 5_000_000, 6_000_000, 7_000_000];

fn seeds() -> Vec<u64> {
    std::env::var("SAYSO_TOUCH_SEED").map_or(SEEDS.to_vec(), |seed| vec![seed.parse().unwrap()])
}

/// The station's own screens, given touches exactly as Slint's backends give them.
struct Plain {
    window: MainWindow,
    painter: PatientPainter,
    pressed: Rc<RefCell<Vec<String>>>,
}

struct Undrawn;

impl Platform for Undrawn {
    fn create_window_adapter(&self) -> Result<Rc<dyn WindowAdapter>, slint::PlatformError> {
        Ok(MinimalSoftwareWindow::new(RepaintBufferType::NewBuffer))
    }
}

impl Plain {
    fn new(panel: &Panel) -> Self {
        let _ = slint::platform::set_platform(Box::new(Undrawn));
        let window = new_window(panel).unwrap();
        window.show().unwrap();
        window.window().set_size(PhysicalSize::new(panel.pixels.0, panel.pixels.1));
        let pressed = Rc::<RefCell<Vec<String>>>::default();
        let noted = pressed.clone();
        window.on_pressed(move |id| noted.borrow_mut().push(id.into()));
        Self { painter: PatientPainter::new(&window, Photographs::new(PathBuf::new())), window, pressed }
    }
}

impl Glass for Plain {
    fn show(&mut self, app: &App, _: Duration) {
        self.painter.paint(&self.window, app.kiosk.scene(), app.kiosk.screen_number());
    }

    fn touch(&mut self, stroke: Stroke, at: Point, _: &App, _: Duration) -> Vec<String> {
        let phase = match stroke.phase {
            Phase::Down(_) => TouchPhase::Started,
            Phase::Move => TouchPhase::Moved,
            Phase::Up => TouchPhase::Ended,
            Phase::Cancel => TouchPhase::Cancelled,
        };
        let touch = InternalEvent::Touch { id: stroke.id as i32, position: LogicalPoint::new(at.x, at.y), phase };
        self.window.window().dispatch_event(WindowEvent::internal(touch));
        self.pressed.take()
    }
}

#[derive(Debug, Default)]
struct Counts {
    items: usize,
    taps: usize,
    accepted: usize,
    /// Presses of another control than the one aimed at.
    strays: usize,
    /// Stored answers other than the one that the person meant.
    unintended: usize,
    /// What happened on the glass in the first few of those.
    stories: Vec<String>,
}

impl Counts {
    fn accepted_share(&self) -> f64 {
        self.accepted as f64 / self.taps as f64
    }
}

/// The person tries again where nothing happens, but never notices or corrects a wrong selection.
fn answer_item(rig: &mut Rig<impl Glass>, hand: &mut Hand, counts: &mut Counts) {
    let (meant, screen) = (Control::Answer(hand.random.usize(0..5)), rig.app.kiosk.screen_number());
    let targets = [rig.middle(meant), rig.middle(Control::Next)];
    let resting = if hand.habits.resting { hand.rest(&mut rig.trace, targets) } else { Vec::new() };
    for (control, target) in [meant, Control::Next].into_iter().zip(targets) {
        for _ in 0..ATTEMPTS {
            if rig.app.kiosk.screen_number() != screen || (control == Control::Next && rig.selected().is_none()) {
                break;
            }
            let left = hand.tap(&mut rig.trace, target);
            rig.wait((left + hand.between(400.0, 1500.0)) as u64);
            let pressed = std::mem::take(&mut rig.pressed);
            counts.taps += 1;
            counts.accepted += usize::from(pressed.contains(&control.id()));
            counts.strays += pressed.iter().filter(|id| **id != control.id()).count();
            if control == meant && rig.selected().is_some() {
                break;
            }
        }
    }
    for point in resting {
        rig.trace.lift(point, hand.between(0.0, 100.0));
    }
    rig.wait(3000);
    counts.strays += std::mem::take(&mut rig.pressed).len();
    counts.items += 1;
    let (wrong, log) =
        (rig.stored.drain(..).filter(|stored| *stored != Some(meant)).count(), std::mem::take(&mut rig.log));
    counts.unintended += wrong;
    if wrong > 0 && counts.stories.len() < 8 {
        counts.stories.push(format!("meant {}: {}", meant.id(), log.join("; ")));
    }
}

fn run(panel: Panel, glass: impl Glass, items: usize, habits: impl Fn(&mut fastrand::Rng) -> Habits) -> Counts {
    let (mut rig, mut counts) = (Rig::new(Config { panel, ..Config::default() }, glass), Counts::default());
    let is_fresh_item = |app: &App| {
        let scene = app.kiosk.scene();
        scene.button(Control::Answer(4)).is_some() && !scene.cards().any(|card| card.selected)
    };
    let seeds = seeds();
    for item in 0..items {
        if !is_fresh_item(&rig.app) {
            rig.open_at(item, Access::default());
        }
        // Each item has its own seed, so that both sides get the same hand whatever went before.
        let seed = seeds[item % seeds.len()] + (item / seeds.len()) as u64;
        let mut random = fastrand::Rng::with_seed(fastrand::Rng::with_seed(seed).u64(..));
        let habits = habits(&mut random);
        answer_item(&mut rig, &mut Hand { random, habits, size: panel.mm }, &mut counts);
    }
    counts
}

/// Each habit comes up in a third of the items, whatever the others do, so most items have one or more.
fn mixed(random: &mut fastrand::Rng) -> Habits {
    let [long_press, tremor, second_finger, heel, resting] = [(); 5].map(|()| random.u8(0..3) == 0);
    Habits { long_press, tremor, second_finger, heel, resting }
}

fn compare(name: &str, usual_items: usize) -> (Counts, Counts) {
    let items = std::env::var("SAYSO_TOUCH_ITEMS").map_or(usual_items, |items| items.parse().unwrap());
    let panel = name.parse().unwrap();
    let both = (run(panel, TouchFilter::new(&panel), items, mixed), run(panel, Plain::new(&panel), items, mixed));
    for (glass, counts) in [("filter", &both.0), ("TouchArea", &both.1)] {
        let Counts { taps, strays, unintended, .. } = counts;
        let share = 100.0 * counts.accepted_share();
        println!(
            "{name}, {glass}: {items} items, {unintended} unintended answers, {share:.2}% of {taps} taps accepted, \
             {strays} stray presses"
        );
    }
    both
}

/// The filter lets a few unintended answers through, so a bound of none would hold only for lucky seeds.
#[test]
fn on_the_default_panel() {
    let (filter, plain) = compare("10in", 10_000);
    assert!(filter.unintended * 10_000 <= 5 * filter.items && filter.accepted_share() >= 0.99, "{filter:#?}");
    assert!(plain.unintended > 20 * filter.unintended && plain.strays > filter.strays, "{plain:?}");
}

#[test]
fn on_other_panels() {
    for name in ["10in-portrait", "pi7"] {
        let (filter, plain) = compare(name, 200);
        assert!(filter.unintended <= plain.unintended && filter.accepted_share() > plain.accepted_share());
    }
}

/// Shows that the comparison is fair: with a steady hand, the plain side works.
#[test]
fn a_steady_hand_needs_no_filter() {
    let panel = Panel::default();
    let counts = run(panel, Plain::new(&panel), 20, |_| Habits::default());
    assert_eq!((counts.taps, counts.accepted, counts.strays, counts.unintended), (40, 40, 0, 0));
}

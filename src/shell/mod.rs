//! The shell: it feeds events to the pure core, carries out its effects, and draws its view.
//!
//! This thread never waits. The store, speech and GPIO each have a thread of their own, and
//! post their outcomes back as events.

mod contacts;
pub mod demo;
mod desk;
mod direct;
mod gallery;
pub mod headless;
pub mod offscreen;
mod paint_desk;
mod paint_patient;
mod photographs;
mod pixel;
#[cfg(test)]
pub mod rig;
mod schedule;
pub mod start_error;
#[cfg(test)]
mod tests;
mod threads;
mod voices;
mod web;
pub mod window;
pub mod worker;

use std::cell::RefCell;
use std::rc::{Rc, Weak};
use std::sync::mpsc;
use std::time::Instant;

use anyhow::Result;
use sayso_ui::MainWindow;
use slint::ComponentHandle;

use crate::core::app::{App, Effect, Event};
use crate::core::kiosk;
use crate::core::panel::Panel;
use crate::core::touch::TouchFilter;
use crate::device::backlight::Backlight;
use crate::device::gpio::{Header, Pi};
use crate::device::speech::Speaker;
use crate::service::station::Station;
use paint_desk::DeskPainter;
use paint_patient::PatientPainter;
use photographs::Photographs;
use threads::Threads;
use worker::Job;

/// Sends events to the station from any thread.
#[derive(Clone)]
pub struct Post(mpsc::Sender<Event>);

impl Post {
    pub fn send(&self, event: Event) {
        // Both fail only where there is nobody to tell: after the end, or with no event loop.
        if self.0.send(event).is_ok() {
            let _ = slint::invoke_from_event_loop(pump);
        }
    }
}

thread_local!(static RUNNING: RefCell<Weak<RefCell<Shell>>> = const { RefCell::new(Weak::new()) });

/// Handles every event that is waiting for this thread's station.
fn pump() {
    if let Some(shell) = RUNNING.with_borrow(Weak::upgrade)
        && let Ok(mut shell) = shell.try_borrow_mut()
    {
        while let Ok(event) = shell.inbox.try_recv() {
            shell.handle(event);
        }
    }
}

pub struct Shell {
    app: App,
    window: MainWindow,
    patient: PatientPainter,
    desk: DeskPainter,
    threads: Threads,
    /// None off-screen, where nobody is listening.
    speaker: Option<Speaker>,
    header: Header,
    backlight: Option<Backlight>,
    filter: TouchFilter,
    touch_timer: slint::Timer,
    post: Post,
    inbox: mpsc::Receiver<Event>,
    timer: slint::Timer,
    started: Instant,
    ending: window::Ending,
}

impl Shell {
    /// Opens the station's window on whichever Slint platform has been set.
    pub fn start(station: Station, aloud: bool) -> Result<Rc<RefCell<Self>>> {
        let (config, data) = (station.config.clone(), &station.data);
        // A damaged station must never open its set-up screen.
        let has_staff = !station.has_database() || !crate::service::staff::names(&station)?.is_empty();
        let (sender, inbox) = mpsc::channel();
        let post = Post(sender);
        let window = new_window(&config.panel)?;
        window.set_resizable(config.desk_only);
        let photographs = Photographs::new(data.pictures());
        bind(&window, &post);
        let (heard, wired) = (post.clone(), post.clone());
        let hear = move |report| heard.send(Event::Kiosk(kiosk::Event::Heard(report)));
        // A desktop looks after its own backlight.
        let backlight = crate::device::is_installed().then(|| Backlight::find(Backlight::DEVICES.as_ref())).flatten();
        let speaker = aloud.then(|| Speaker::start(crate::service::voices::setup(&station), hear));
        let mut app = App::new(&config);
        app.dim_after = backlight.as_ref().map(|_| std::time::Duration::from_secs(config.timeouts.dim.0.into()));
        let shell = Rc::new(RefCell::new(Self {
            app,
            patient: PatientPainter::new(&window, photographs.clone()),
            desk: DeskPainter::new(&window, &config.panel),
            window,

            header: Header::start(&config.gpio, Pi::open, move |input| wired.send(Event::Wired(input))),
            backlight,
            filter: TouchFilter::new(&config.panel),
            touch_timer: slint::Timer::default(),
            threads: Threads::start(station, photographs, speaker.as_ref(), &post, drop)?,
            speaker,
            post,
            inbox,
            timer: slint::Timer::default(),
            started: Instant::now(),
            ending: window::Ending::Closed,
        }));
        RUNNING.set(Rc::downgrade(&shell));
        shell.borrow_mut().handle(Event::Started { has_staff });
        Ok(shell)
    }

    fn handle(&mut self, event: Event) {
        for effect in self.app.update(event, self.started.elapsed()) {
            match (effect, &self.speaker) {
                (Effect::Kiosk(kiosk::Effect::Admit { request, digits }), _) => {
                    self.threads.give(request, Job::Admit(digits));
                }
                (Effect::Kiosk(kiosk::Effect::Save { request, progress }), _) => {
                    self.threads.give(request, Job::Save(progress));
                }
                (Effect::Ask { request, what }, _) => self.threads.give(request, Job::Desk(what)),
                (Effect::Kiosk(kiosk::Effect::Say(script)), Some(speaker)) => speaker.say(script),
                (Effect::Kiosk(kiosk::Effect::Hush | kiosk::Effect::OpenDesk), Some(speaker)) => speaker.hush(),
                (Effect::Kiosk(_), None) => {}
                (Effect::Restart, _) => {
                    self.ending = window::Ending::Restart;
                    // It fails only off-screen, where there is no event loop.
                    let _ = slint::quit_event_loop();
                }
            }
        }
        if let Some(speaker) = &mut self.speaker {
            speaker.stand_by(self.app.has_patient());
        }
        if let Some(web) = &self.threads.web {
            web.site.show(self.app.room(), self.app.desk.speech());
        }
        self.header.light(self.app.kiosk.lamp());
        if let Some(backlight) = &mut self.backlight {
            backlight.dim(self.app.dimmed);
        }
        self.paint();
        self.follow_contacts();
        self.set_timer();
    }

    fn paint(&mut self) {
        let App { kiosk, desk, at_desk, .. } = &self.app;
        self.window.set_at_desk(*at_desk);
        // A locked desk paints nothing, so that no result lingers behind the patient's screens.
        self.desk.paint(&self.window, desk);
        self.patient.paint(&self.window, kiosk.scene(), kiosk.screen_number());
        self.window.global::<sayso_ui::Theme>().set_high_contrast(kiosk.scene().high_contrast && !at_desk);
    }

    fn set_timer(&self) {
        let Some(deadline) = self.app.deadline() else { return self.timer.stop() };
        let post = self.post.clone();
        // Slint's timers count in whole milliseconds, and must not fire before the deadline.
        let wait = deadline.saturating_sub(self.started.elapsed()) + std::time::Duration::from_millis(2);
        self.timer.start(slint::TimerMode::SingleShot, wait, move || post.send(Event::Tick));
    }
}

fn new_window(panel: &Panel) -> Result<MainWindow> {
    let window = MainWindow::new()?;
    fit(&window, panel);
    Ok(window)
}

fn fit(window: &MainWindow, panel: &Panel) {
    window.set_panel_width(panel.pixels.0 as f32);
    window.set_panel_height(panel.pixels.1 as f32);
    window.global::<sayso_ui::Theme>().set_mm(panel.pixels_per_mm());
}

/// Turns the window's callbacks into events, which are handled before the callback returns.
fn bind(window: &MainWindow, post: &Post) {
    let deliver = |post: &Post| {
        let sender = post.0.clone();
        move |event| {
            if sender.send(event).is_ok() {
                pump();
            }
        }
    };
    let send = deliver(post);
    window.on_pressed(move |id| send(Event::Pressed(id.into())));
    let send = deliver(post);
    window.global::<sayso_ui::Desk>().on_pressed(move |id| send(Event::Pressed(id.into())));
    let stirred = post.clone();
    window.global::<sayso_ui::Desk>().on_stirred(move || stirred.send(Event::Desk(crate::core::desk::Event::Stirred)));
    let send = deliver(post);
    // A key that is held down must not answer one question after another.
    window.on_key(move |text, held| {
        if let (Some(key), false) = (window::key(&text), held) {
            send(Event::Key(key));
        }
    });
}
